name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: .ci/run

  action:
    name: The Action on the examples
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v5
      - id: example
        uses: ./
        with:
          old: examples/old/zoo.ttl
          new: examples/new/zoo.ttl
          comment: "false"
          fail-on-errors: "false"
      - name: The example breaks the rules on purpose
        env:
          STATUS: ${{ steps.example.outputs.status }}
        run: test "$STATUS" = 1

name: Ontology
on:
  pull_request:
  push:
    branches: [{branch}]
permissions:
  contents: read
  pull-requests: write
jobs:
  ontodiff:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: {project}@{tag}

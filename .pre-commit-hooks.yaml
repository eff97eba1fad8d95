- id: ontodiff
  name: ontodiff
  description: Blocks commits and pushes that break what an ontology entails
  entry: ontodiff check --staged
  language: python
  # pre-commit passes no deleted files and knows no ontology types, so ontodiff asks git itself.
  always_run: true
  pass_filenames: false
  # Otherwise warnings, and the notice that nothing was compared, would be hidden.
  verbose: true
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: "3.2.0"

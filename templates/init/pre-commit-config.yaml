default_install_hook_types: [pre-commit, pre-merge-commit, pre-push]
repos:
  - repo: https://github.com/{project}
    rev: "{tag}"
    hooks:
      - id: ontodiff

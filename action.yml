name: ontodiff
description: Reports what a change to an OWL ontology lost and gained, and fails if it breaks the project's rules
branding:
  icon: git-pull-request
  color: blue

inputs:
  base:
    description: The branch, tag or commit to compare with. By default the base of the pull request, or what the push replaced.
    default: ""
  old:
    description: With `new`, two files to compare instead of two revisions.
    default: ""
  new:
    description: See `old`.
    default: ""
  args:
    description: More arguments for `ontodiff check`, separated by spaces.
    default: ""
  comment:
    description: Whether to keep one comment on the pull request up to date, where the token allows it.
    default: "true"
  name:
    description: The name of the artifact and of the comment. Each use in one workflow needs its own.
    default: ontodiff-report
  fail-on-errors:
    description: Whether errors fail the job. A check that could not be worked out always does.
    default: "true"
  token:
    description: The token for the comment.
    default: ${{ github.token }}

outputs:
  status:
    description: The exit status of the check, 0 for passed, 1 for errors and 2 if it could not be worked out.
    value: ${{ steps.check.outputs.status }}
  reports:
    description: The folder that holds report.md, report.html and report.sarif.
    value: ${{ steps.check.outputs.reports }}

# Inputs and event fields reach the scripts only as environment variables, never as script text.
runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v6
      with:
        python-version: "3.12"
        update-environment: false

    - name: Install ontodiff
      id: install
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
      run: |
        # Away from the checkout, so that Python imports nothing from the pull request.
        cd "$RUNNER_TEMP"
        "${PYTHON:-python3}" -m venv ontodiff-venv
        ontodiff-venv/bin/pip install --quiet --disable-pip-version-check "$GITHUB_ACTION_PATH"
        mkdir -p ontodiff-bin
        ln -sf "$PWD/ontodiff-venv/bin/ontodiff" ontodiff-bin/
        echo "$PWD/ontodiff-bin" >> "$GITHUB_PATH"

    - name: Fetch the base
      id: base
      if: inputs.old == ''
      shell: bash
      env:
        BASE: ${{ inputs.base }}
        EVENT_BASE: ${{ github.event.merge_group.base_sha || github.event.before }}
        DEFAULT_BRANCH: ${{ github.event.repository.default_branch }}
      run: |
        is_shallow() { [ "$(git rev-parse --is-shallow-repository)" = true ]; }
        fetch() { git fetch --quiet --no-tags --no-recurse-submodules "$@"; }
        fetch_base() {
          # A depth would make a complete clone shallow.
          if is_shallow; then fetch --depth=1 -- origin "$1"; else fetch -- origin "$1"; fi &&
            wanted=$1 && base=$(git rev-parse 'FETCH_HEAD^{commit}')
        }

        if [ -n "$BASE" ]; then
          fetch_base "${BASE#origin/}" || { wanted=$(git rev-parse --verify --end-of-options "$BASE") && base=$wanted; }
        elif [ -n "${GITHUB_BASE_REF:-}" ]; then
          fetch_base "refs/heads/$GITHUB_BASE_REF"
        else
          # A new branch has no earlier commit, and after a forced push that commit may be gone.
          { [ -n "${EVENT_BASE//0/}" ] && fetch_base "$EVENT_BASE"; } || fetch_base "refs/heads/$DEFAULT_BRANCH"
        fi

        # The history of an ontology can be gigabytes, so take no more of it than the merge base needs.
        for more in --deepen=2 --deepen=50 --deepen=500 --unshallow; do
          if git merge-base "$base" HEAD > /dev/null || ! is_shallow; then break; fi
          fetch "$more" -- origin "$wanted" "$(git rev-parse HEAD)" || fetch "$more" -- origin "$wanted"
        done
        echo "commit=$(git rev-parse --short=12 "$base")" >> "$GITHUB_OUTPUT"

    - name: Check
      id: check
      shell: bash
      env:
        BASE: ${{ steps.base.outputs.commit }}
        OLD: ${{ inputs.old }}
        NEW: ${{ inputs.new }}
        ARGS: ${{ inputs.args }}
      run: |
        reports=$(mktemp -d "$RUNNER_TEMP/ontodiff-report.XXXXXX")
        read -r -d '' -a extra <<< "$ARGS" || true
        if [ -n "$OLD" ]; then versions=(-- "$OLD" "$NEW"); else versions=(--against "$BASE"); fi
        status=0
        ontodiff check --format github --also "markdown=$reports/report.md" --also "html=$reports/report.html" \
          --also "sarif=$reports/report.sarif" ${extra[@]+"${extra[@]}"} "${versions[@]}" \
          2> "$reports/log" | tee "$reports/annotations" || status=${PIPESTATUS[0]}
        cat "$reports/log" >&2
        if [ "$status" -gt 1 ] || [ ! -f "$reports/report.md" ]; then
          status=2
          { printf '**ontodiff could not check this change.**\n\n'; tail -n 5 "$reports/log" | cut -c -2000 | sed 's/^/    /'; } > "$reports/report.md"
        fi
        cat "$reports/report.md" >> "$GITHUB_STEP_SUMMARY"
        compared=true
        if tail -n 1 "$reports/annotations" | grep -q '^Passed: no ontology changed'; then compared=false; fi
        printf 'status=%s\nreports=%s\ncompared=%s\n' "$status" "$reports" "$compared" >> "$GITHUB_OUTPUT"

    - name: Comment on the pull request
      id: comment
      if: inputs.comment == 'true' && github.event.pull_request.number
      shell: bash
      env:
        GH_TOKEN: ${{ inputs.token }}
        NUMBER: ${{ github.event.pull_request.number }}
        NAME: ${{ inputs.name }}
        REPORTS: ${{ steps.check.outputs.reports }}
        COMPARED: ${{ steps.check.outputs.compared }}
      run: |
        issues="repos/$GITHUB_REPOSITORY/issues"
        export MARK="<!-- ontodiff: $NAME -->"
        { cat "$REPORTS/report.md"; printf '\n%s\n' "$MARK"; } > "$REPORTS/comment.md"
        # The workflow's own token belongs to no user, and comments as this bot.
        AUTHOR=$(gh api user --jq .login 2> /dev/null) || AUTHOR='github-actions[bot]'
        export AUTHOR
        post() {
          found=$(gh api --paginate "$issues/$NUMBER/comments" \
            --jq '.[] | select(.user.login == env.AUTHOR and (.body | contains(env.MARK))) | .id') || return
          if [ -n "$found" ]; then
            gh api --silent --method PATCH "$issues/comments/${found%%$'\n'*}" --field "body=@$REPORTS/comment.md"
          elif [ "$COMPARED" = true ]; then
            gh api --silent --method POST "$issues/$NUMBER/comments" --field "body=@$REPORTS/comment.md"
          fi
        }
        post || echo "::notice::This token cannot comment, as is usual for a fork. The report is in the job summary."

    - name: Upload the HTML report
      if: steps.check.outputs.compared == 'true' && steps.check.outputs.status != '2'
      uses: actions/upload-artifact@v6
      with:
        name: ${{ inputs.name }}
        path: ${{ steps.check.outputs.reports }}/report.html
        overwrite: true

    - name: Give the verdict
      id: verdict
      shell: bash
      env:
        STATUS: ${{ steps.check.outputs.status }}
        FAIL_ON_ERRORS: ${{ inputs.fail-on-errors }}
      run: |
        if [ "$STATUS" = 1 ] && [ "$FAIL_ON_ERRORS" = false ]; then exit 0; fi
        exit "${STATUS:-2}"

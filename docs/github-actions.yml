# Copy this to .github/workflows/rastercheck.yml, and set the four values under `env`.
name: rastercheck

on: [push, pull_request]

permissions:
  contents: read

env:
  SUBJECT: my_rasterizer.c
  BASELINE: known-failures.txt # Used if it exists.
  RASTERCHECK_REPOSITORY: OWNER/rastercheck
  RASTERCHECK_REF: main # Better, a commit.

defaults:
  run:
    shell: bash

jobs:
  check:
    runs-on: ubuntu-latest
    container: debian:12
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v5
      - uses: actions/checkout@v5
        with:
          repository: ${{ env.RASTERCHECK_REPOSITORY }}
          ref: ${{ env.RASTERCHECK_REF }}
          path: .rastercheck
      - run: .rastercheck/run build
      - name: Check one shard
        env:
          SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
        # Status 1 is a finding, which the merge judges. Status 2 fails the job.
        run: .rastercheck/build/bin/rastercheck check "$SUBJECT" --shard "$SHARD" --out shard || [ $? = 1 ]
      - uses: actions/upload-artifact@v6
        with:
          name: shard-${{ matrix.shard }}
          path: shard
          overwrite: true

  merge:
    needs: check
    if: ${{ !cancelled() }} # A skipped job would count as a success.
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - uses: actions/checkout@v5
      - uses: actions/checkout@v5
        with:
          repository: ${{ env.RASTERCHECK_REPOSITORY }}
          ref: ${{ env.RASTERCHECK_REF }}
          path: .rastercheck
      - run: .rastercheck/run build
      - uses: actions/download-artifact@v7
        with:
          pattern: shard-*
          path: shards
      - name: Merge and judge
        run: |
          options=()
          if [[ -f $BASELINE ]]; then options=(--baseline "$BASELINE"); fi
          .rastercheck/build/bin/rastercheck merge shards/* "${options[@]}"
      - name: Show the summary
        if: ${{ !cancelled() }}
        run: cat rastercheck-out/summary.md >>"$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v6
        if: ${{ !cancelled() }}
        with:
          name: rastercheck-out
          path: rastercheck-out
          overwrite: true

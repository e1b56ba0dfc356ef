# The README's commands, each on a fresh clone. `.ci/run` is the longer round.
name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

env:
  OMP_NUM_THREADS: 1
  OPENBLAS_NUM_THREADS: 1

jobs:
  python:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: pyproject.toml
      - run: make demo
      - run: make test
      - run: make lint

  proofs:
    runs-on: ubuntu-latest
    container: debian:12 # The proofs are written for Debian's Coq and mathcomp.
    timeout-minutes: 45
    steps:
      - name: Install Coq and Python
        run: |
          apt-get update
          apt-get install --yes --no-install-recommends ca-certificates git make python3 python3-venv \
            coq libcoq-mathcomp-ssreflect libcoq-mathcomp-zify
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - run: make proofs

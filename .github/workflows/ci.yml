name: ci

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:
    inputs:
      linux-only:
        type: boolean
        default: false

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      # Naming the config rules out the stand-ins: these checks use the real @std packages.
      - run: bash .ci/run
        env:
          UPFRONT_DENO_CONFIG: deno.json

  # Tests whose names end in "(POSIX only)" or "(Linux only)" are skipped where they cannot run.
  platforms:
    if: ${{ !inputs.linux-only }}
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v6
      - uses: denoland/setup-deno@v2
        with:
          deno-version: 2.9.6
      - run: deno task test
        env:
          UPFRONT_DENO_CONFIG: deno.json

name: ci

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      # Naming the config rules out the stand-ins: these checks use the real @std packages.
      - run: bash .ci/run
        env:
          UPFRONT_DENO_CONFIG: deno.json

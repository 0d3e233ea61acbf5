# actionlint accepts this workflow, but it has not run on GitHub yet.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # .ci/run installs Debian's browsers with apt-get, as root. Ubuntu has them only as snaps.
    container:
      image: node:20-bookworm
      options: --init --shm-size=1g
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      # The checkout belongs to the runner's user. Root needs it for git, and for npm's install from a git URL.
      - run: chown -R root:root .
      - run: .ci/run

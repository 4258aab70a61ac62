name: CI

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    container:
      # Debian 12, as root. The image adds the git and CA certificates that the checkout needs, and Node 20:
      # Debian's own Node 18 is too old for dclint.
      image: node:20-bookworm
      # Tests kill processes, which something must then reap.
      options: --init
    env:
      DEBIAN_FRONTEND: noninteractive
      LANG: C.UTF-8
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      # .ci/run gets kubectl and a Kubernetes API server with it.
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - uses: actions/cache@v4
        with:
          # Not ~, which is another directory here: Java takes root's home from /etc/passwd, and ignores $HOME.
          path: /root/.m2/repository
          key: maven-${{ hashFiles('**/pom.xml') }}
          restore-keys: maven-
      - run: .ci/run

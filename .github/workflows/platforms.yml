# Builds and tests natively on each platform, then packs one tarball with every binary.
name: Platforms

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  # Every check, and the Linux glibc binaries, whose symbol versions those checks hold to Node's.
  debian:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*' && chown -R 0:0 .
      - run: bash .ci/run
      - uses: actions/upload-artifact@v4
        with:
          name: prebuilds-debian
          path: prebuilds/linux-*/*.node

  native:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, macos-15-intel, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm test
      - run: npm run test:platforms -- --host
      - uses: actions/upload-artifact@v4
        with:
          name: prebuilds-${{ matrix.os }}
          path: prebuilds/*/*.node

  musl:
    runs-on: ubuntu-latest
    container: node:20-alpine
    steps:
      - run: apk add g++ git make python3
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*' && chown -R 0:0 .
      - run: npm test
      - run: npm run test:platforms -- --host
      - uses: actions/upload-artifact@v4
        with:
          name: prebuilds-musl
          path: prebuilds/*/*.node

  tarball:
    needs: [debian, native, musl]
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: actions/download-artifact@v4
        with:
          pattern: prebuilds-*
          path: prebuilds
          merge-multiple: true
      - run: npm pack
      - uses: actions/upload-artifact@v4
        with:
          name: tarball
          path: '*.tgz'

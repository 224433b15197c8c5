# Builds one tarball with every binary, and then runs that same tarball on real machines.
name: Platforms

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  tarball:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v6
      - run: git config --global --add safe.directory '*' && chown -R 0:0 .
      - name: Check out the public vectors, at their pinned commits
        run: npm run vectors
      # With the variable set, missing vectors fail the conformance tests, and do not skip them.
      - run: BIGNUMBER_VECTORS="$PWD/.cache/vectors" bash .ci/run
      - name: Pack, with the script that checks an install
        run: |
          mkdir release
          npm pack --pack-destination=release
          cp test/platforms/consumer.mjs test/data/logins.json release
          echo '{}' > release/package.json
      - uses: actions/upload-artifact@v6
        with:
          name: tarball
          path: release

  native:
    needs: tarball
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, macos-15-intel, windows-latest, ubuntu-24.04-arm]
        node: [20, 24]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/download-artifact@v7
        with:
          name: tarball
      - uses: actions/setup-node@v6
        with:
          node-version: ${{ matrix.node }}
      - run: npm install ./*.tgz && node consumer.mjs
      # Node 20's npm has a node-gyp that does not know Visual Studio 2026.
      - name: Build from source, and run that too
        if: matrix.node != 20
        run: npx openssl-bignumber build && node consumer.mjs
      - if: failure()
        run: cat report.txt

  musl:
    needs: tarball
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm]
        node: [20, 24]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/download-artifact@v7
        with:
          name: tarball
      - run: >
          docker run --rm -v "$PWD:/project" -w /project node:${{ matrix.node }}-alpine
          sh -c 'npm install ./*.tgz && node consumer.mjs'
      - if: failure()
        run: cat report.txt

name: Test and package

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm test
      # The other runners come with clangd.
      - run: sudo apt-get update -qq && sudo apt-get install -y -qq clangd
        if: runner.os == 'Linux'
      - run: ${{ runner.os == 'Linux' && 'xvfb-run -a' || '' }} npm run test:editor
      - run: npm run test:package
      - run: npm run package
      - uses: actions/upload-artifact@v4
        if: runner.os == 'Linux'
        with:
          name: vsix
          path: '*.vsix'

  conformance:
    runs-on: ubuntu-latest
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
      - run: bash .ci/run

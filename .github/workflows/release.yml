name: Attach binaries to a release
on:
  release:
    types: [published]
permissions:
  contents: write
env:
  GH_TOKEN: ${{ github.token }}
  TAG: ${{ github.event.release.tag_name }}
defaults:
  run:
    shell: bash
jobs:
  binary:
    strategy:
      matrix:
        include:
          - { os: ubuntu-22.04, built: tpk, name: tpk-linux-x86_64 }
          - { os: macos-latest, built: tpk, name: tpk-macos-arm64 }
          - { os: windows-latest, built: tpk.exe, name: tpk-windows-x86_64.exe }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup update --no-self-update stable
      - run: cargo build --profile dist --locked
      - run: |
          cp "target/dist/${{ matrix.built }}" "${{ matrix.name }}"
          gh release upload "$TAG" "${{ matrix.name }}" --clobber
  page:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: rustup update stable
      - run: web/build
      - run: gh release upload "$TAG" web/dist/tpk.html --clobber

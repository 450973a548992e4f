# A tag such as v1.2.3 builds the packages, and attaches them to a draft of a release.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  linux:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - run: pipx install maturin
      - run: cargo test --locked --features serve
      - run: packaging/build
      - run: packaging/try
      - uses: actions/upload-artifact@v4
        with:
          name: linux
          path: target/packages/*

  macos-and-windows:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: macos-latest, target: aarch64-apple-darwin, binary: kleene, flags: "" }
          # Without the flag, the binary needs the Visual C++ runtime, which a new Windows lacks.
          - { system: windows-latest, target: x86_64-pc-windows-msvc, binary: kleene.exe, flags: -C target-feature=+crt-static }
    runs-on: ${{ matrix.system }}
    env:
      BINARY: target/${{ matrix.target }}/dist/${{ matrix.binary }}
      # Even if it is empty, it replaces the flags of .cargo/config.toml, which would leave out most optimisations.
      RUSTFLAGS: ${{ matrix.flags }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - run: pipx install maturin
      - run: maturin build --target ${{ matrix.target }} --out target/packages
      - run: packaging/exercise "$PWD/$BINARY"
      - run: tar -czf target/packages/kleene-${{ matrix.target }}.tar.gz LICENSE -C "$(dirname "$BINARY")" ${{ matrix.binary }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: target/packages/*

  draft:
    if: github.ref_type == 'tag'
    needs: [linux, macos-and-windows]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: packages
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" packages/* --draft --verify-tag --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}

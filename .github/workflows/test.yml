name: Test and package

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  native:
    name: ${{ matrix.platform }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: linux-amd64, runner: ubuntu-24.04, shell: bash }
          - { platform: linux-arm64, runner: ubuntu-24.04-arm, shell: bash }
          - { platform: darwin-arm64, runner: macos-15, shell: bash }
          - { platform: windows-amd64, runner: windows-2025, shell: "msys2 {0}" }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    defaults:
      run:
        shell: ${{ matrix.shell }}

    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0 # the version counts commits
          persist-credentials: false

      - uses: actions/setup-go@v6
        with:
          go-version-file: go.mod

      # On Linux, each make target installs what it lacks.
      - name: Install PortAudio
        if: runner.os == 'macOS'
        run: brew install pkgconf portaudio

      - name: Install PortAudio and a compiler
        if: runner.os == 'Windows'
        uses: msys2/setup-msys2@v2
        with:
          msystem: UCRT64
          path-type: inherit # for Go and git
          install: make zip unzip
          pacboy: gcc:p pkgconf:p portaudio:p

      - name: Test
        run: make test

      - name: Package
        if: ${{ !cancelled() }}
        run: make dist

      - name: Play from the packages
        if: runner.os == 'Linux'
        run: make test-dist

      - name: Render with the packaged program
        if: runner.os != 'Linux'
        run: |
          mkdir -p build/unpacked && cd build/unpacked
          if [ "$RUNNER_OS" = Windows ]; then
            unzip -q ../../dist/*.zip
            program=$(echo ./*/sideband.exe)
            PATH=/usr/bin # so that it finds none of the compiler's DLLs
          else
            tar -xf ../../dist/*.tar.gz
            program=$(echo ./*/bin/sideband)
          fi
          "$program" devices
          "$program" render --patch bell --note A4 -o bell.wav
          "$program" analyze bell.wav -o bell.png

      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: sideband-${{ matrix.platform }}
          path: dist/sideband*
          if-no-files-found: error

  plugin:
    name: plugin in hosts
    runs-on: ubuntu-24.04
    container:
      image: debian:12 # the tests drive its Ardour 7
      options: --init --shm-size 1g --ulimit rtprio=95 --ulimit memlock=-1 --cap-add SYS_NICE
    timeout-minutes: 30

    steps:
      - name: Install make and git
        run: apt-get update && apt-get install -y --no-install-recommends ca-certificates make git

      - uses: actions/checkout@v5
        with:
          persist-credentials: false

      - name: Let Go read the checkout's version
        run: git config --system --add safe.directory "$GITHUB_WORKSPACE"

      - uses: actions/setup-go@v6
        with:
          go-version-file: go.mod

      - name: Lint
        run: make lint-plugin

      - name: Play in Ardour, jalv and a CLAP host
        run: make test-plugin

  page:
    name: editor's page
    runs-on: ubuntu-24.04 # has Chrome
    timeout-minutes: 30

    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false

      - uses: actions/setup-go@v6
        with:
          go-version-file: go.mod

      - uses: actions/setup-node@v5
        with:
          node-version: 22

      - name: Check that the built page is current
        run: make page-current

      - name: Lint
        run: make lint-page

      - name: Drive the editor in a browser
        run: make test-page

      - uses: actions/upload-artifact@v4
        if: ${{ failure() }}
        with:
          name: failed-pages
          path: build/page/tests
          if-no-files-found: ignore

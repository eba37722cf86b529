# Each target first installs the system packages that it lacks.

# Where Go's own installer puts it, and where setup.sh puts what the system has no package for.
export PATH := $(PATH):/usr/local/go/bin:$(CURDIR)/build/tools

.PHONY: build run test test-race test-avx512 test-desktop test-dist test-neon test-arm64 test-windows
.PHONY: compat lint lint-workflow vet-macos generate dist dist-arm64 dist-windows dist-all bench soak soak-long latency match-table organ-table
.PHONY: page page-current lint-page test-page bench-page screenshots
.PHONY: plugin install-plugin uninstall-plugin test-plugin bench-plugin lint-plugin

# Build ./sideband.
build:
	@scripts/setup.sh build
	go build -o sideband ./cmd/sideband

# Play the organ or, with no audio device, write demo.wav.
run: build
	@scripts/run.sh

# Run the tests. Flags for `go test` go in TESTFLAGS.
test:
	@scripts/setup.sh build test
	@scripts/test.sh $(TESTFLAGS)

# Run the race detector on the packages that share anything between goroutines.
test-race:
	@scripts/setup.sh build test
	@scripts/race.sh $(TESTFLAGS)

# Play through PipeWire and PulseAudio servers that the tests start. Flags go in TESTFLAGS.
test-desktop:
	@scripts/setup.sh build test desktop
	@scripts/desktop.sh $(TESTFLAGS)

# Check that the last release's API, commands, flags and patches still work as they did.
compat:
	@scripts/setup.sh build
	@scripts/compat.sh

# Unpack the release outside the checkout and play from it; try `go install` with and without cgo.
test-dist: dist
	@scripts/setup.sh test package-checks
	SIDEBAND_DIST="$(CURDIR)/dist" go test -count=1 -v -run '^TestReleased' ./cmd/sideband

# Test the NEON kernels against the portable ones under qemu, and count the instructions of both.
test-neon:
	@scripts/setup.sh build qemu
	CGO_ENABLED=0 GOARCH=arm64 go test -count=1 -exec qemu-aarch64 ./internal/base/kernel ./voice/internal/filter ./voice/internal/decimate
	go run ./scripts/instructions

# Render and play from the arm64 release, under qemu.
test-arm64: dist-arm64
	@scripts/setup.sh package-checks qemu
	SIDEBAND_DIST="$(CURDIR)/dist" go test -count=1 -v -exec "'$(CURDIR)/scripts/cross/qemu.sh'" -run '^TestArm64' ./cmd/sideband

# Render and play from the Windows release, under wine. Check that the tests compile for Windows.
test-windows: dist-windows
	@scripts/setup.sh wine
	SIDEBAND_DIST="$(CURDIR)/dist" go test -count=1 -v -exec "'$(CURDIR)/scripts/cross/wine.sh'" -run '^TestWindows' ./cmd/sideband
	scripts/cross/windows-amd64.sh go vet -trimpath ./...

# Type-check the macOS build, cgo and tests included.
vet-macos:
	@scripts/setup.sh build macos
	scripts/cross/darwin-arm64.sh go vet -trimpath ./...

# Test the AVX-512 kernels in an emulator, on a machine that lacks AVX-512.
test-avx512:
	@scripts/emulate-avx512.sh

lint:
	@scripts/setup.sh build
	@scripts/lint.sh

lint-workflow:
	@scripts/setup.sh workflow
	actionlint .github/workflows/*.yml

# Write the kernels and the reference pages again.
generate:
	@scripts/setup.sh build
	go generate ./...

# Build the editor's page into internal/ui/web/built, which is committed. Only this target, the next five and soak-long need Node.
page:
	@scripts/setup.sh page
	@scripts/page.sh build

# Check that the built page and protocol.ts are what `make page` would write.
page-current:
	@scripts/setup.sh page
	@scripts/page.sh current

# Run tsc and ESLint.
lint-page:
	@scripts/setup.sh page
	@scripts/page.sh lint

# Drive the editor in Chromium, with the real program and JACK. Flags for Playwright go in TESTFLAGS.
test-page: build
	@scripts/setup.sh test page browser
	@scripts/page.sh test $(TESTFLAGS)

# Measure the editor: the time from a drag to the sound, its size, dropouts, and a large library.
# ONLY=latency, kit, size, dropouts or library measures one.
bench-page: build
	@scripts/setup.sh test page browser
	@scripts/page.sh tool benchmark

# Take docs/images/editor.png, and pictures of every view in build/screenshots.
screenshots: build
	@scripts/setup.sh test page browser screenshots
	@scripts/page.sh tool picture
	@NOTES=$${NOTES-48,55,64} scripts/page.sh tool screenshot

# Build the LV2, VST3 and CLAP plugins in dist/plugins. DPF_PATH names another copy of the DISTRHO Plugin Framework.
plugin:
	@scripts/setup.sh build plugin
	@scripts/plugin.sh dist/plugins

# Put the plugins in ~/.lv2, ~/.vst3 and ~/.clap.
install-plugin: plugin
	@scripts/install-plugin.sh dist/plugins

uninstall-plugin:
	@scripts/install-plugin.sh --remove

# Play the plugins in Ardour, jalv and a CLAP host of our own, and open their window. Flags go in TESTFLAGS.
test-plugin: plugin
	@scripts/setup.sh test plugin-hosts
	SIDEBAND_PLUGINS="$(CURDIR)/dist/plugins" go test -count=1 $(TESTFLAGS) ./internal/testkit/plugintest

# Measure the time that the plugin adds to a block, its memory, and its cost in silence. Flags go in BENCHFLAGS.
bench-plugin: plugin
	go run ./scripts/pluginbench $(BENCHFLAGS)

# Run clang-format and clang-tidy on the plugin's C++.
lint-plugin:
	@scripts/setup.sh plugin plugin-lint
	@scripts/lint-plugin.sh

# Build a .deb and a tarball in dist/. VERSION=1.2.3 overrides the version.
dist:
	@scripts/setup.sh build dist
	@scripts/dist.sh

# Add a .deb and a tarball for linux/arm64, and a zip for Windows. These need Debian on amd64.
dist-all: dist dist-arm64 dist-windows

dist-arm64:
	@scripts/setup.sh build dist arm64
	@scripts/cross/linux-arm64.sh scripts/dist.sh

dist-windows:
	@scripts/setup.sh build dist windows
	@scripts/cross/windows-amd64.sh scripts/dist.sh

# Compare speed with the release, FluidSynth, setBfree, Csound and a bare vector loop. It takes about a quarter of an hour.
# BENCHFLAGS: -runs N, and -case with the start of a name: chord, organ, live, openmsx, factory, factory-bell, mode...
bench: build
	@scripts/setup.sh bench
	go run ./scripts/bench $(BENCHFLAGS)

# Play through JACK: time the callback with 256 busy voices, and count late cycles on a busy machine.
# SOAKFLAGS: -time 10m, -voices N, -gc=false, -busy.
soak:
	@scripts/setup.sh build test soak
	@scripts/soak.sh $(SOAKFLAGS)

# Play a set list for an hour with the editor open in Chromium, beside setBfree, and report late cycles and memory.
# SOAKFLAGS: -time 10m.
soak-long:
	@scripts/setup.sh build test soak page browser
	@scripts/soak.sh -long -time 1h $(SOAKFLAGS)

# Measure the time from a MIDI byte to PipeWire's sink, on each route.
latency:
	@scripts/setup.sh build test desktop
	@PACKAGE=./scripts/latency scripts/desktop.sh -bench . -benchtime 101x

# Match notes from a General MIDI sound font, and print the errors. MATCHFLAGS: -table plucks or piano, -font FILE, -only NAME.
match-table: build
	@scripts/setup.sh match
	go run ./scripts/matchtable $(MATCHFLAGS)

# Measure the factory organs beside setBfree, and fail if one misses a target.
# ORGANFLAGS: -pictures FOLDER, -organ PATCH, -rock PATCH, -set KEY=VALUE, -set-rock KEY=VALUE.
organ-table:
	@scripts/setup.sh build organ
	go run ./scripts/organtable $(ORGANFLAGS)

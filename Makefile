# Each target first installs the system packages that it lacks.

# Where Go's own installer puts it.
export PATH := $(PATH):/usr/local/go/bin

.PHONY: build run test test-race test-avx512 test-desktop test-dist compat lint generate dist bench soak match-table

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
	@scripts/setup.sh test
	SIDEBAND_DIST="$(CURDIR)/dist" go test -count=1 -v -run '^TestReleased' ./cmd/sideband

# Test the AVX-512 kernels in an emulator, on a machine that lacks AVX-512.
test-avx512:
	@scripts/emulate-avx512.sh

lint:
	@scripts/setup.sh build
	@scripts/lint.sh

# Write the assembly kernels and the reference pages again.
generate:
	@scripts/setup.sh build
	go generate ./...

# Build a .deb and a tarball in dist/. VERSION=1.2.3 overrides the version.
dist:
	@scripts/setup.sh build dist
	@scripts/dist.sh

# Compare speed with Csound and a bare vector loop. Flags go in BENCHFLAGS: -runs N, -case NAME.
bench: build
	@scripts/setup.sh bench
	go run ./scripts/bench $(BENCHFLAGS)

# Play 256 busy voices through JACK and time the callback. SOAKFLAGS: -time 10m, -voices N, -gc=false.
soak:
	@scripts/setup.sh build test soak
	@scripts/soak.sh $(SOAKFLAGS)

# Match notes from a General MIDI sound font, and print the errors. MATCHFLAGS: -font FILE, -only NAME.
match-table: build
	@scripts/setup.sh match
	go run ./scripts/matchtable $(MATCHFLAGS)

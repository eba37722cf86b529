# Each target first installs the system packages that it lacks.

# Where Go's own installer puts it.
export PATH := $(PATH):/usr/local/go/bin

.PHONY: build run test test-avx512 lint generate bench soak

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

# Test the AVX-512 kernels in an emulator, on a machine that lacks AVX-512.
test-avx512:
	@scripts/emulate-avx512.sh

lint:
	@scripts/setup.sh build
	@scripts/lint.sh

# Write the assembly kernels and the patch reference again.
generate:
	@scripts/setup.sh
	go generate ./...

# Compare speed with Csound and a bare vector loop. Flags go in BENCHFLAGS: -runs N, -case NAME.
bench: build
	@scripts/setup.sh bench
	go run ./scripts/bench $(BENCHFLAGS)

# Play 256 busy voices through JACK and time the callback. SOAKFLAGS: -time 10m, -voices N.
soak:
	@scripts/setup.sh build test
	@scripts/soak.sh $(SOAKFLAGS)

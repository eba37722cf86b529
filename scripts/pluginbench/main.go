// Pluginbench measures what the CLAP plugin costs its host: the time added to each block, the
// memory and the late blocks of sixteen instances, and a silent instance's share of a core.
// It fails if a figure misses its target. Run it on a quiet Linux machine, after `make plugin`.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/sideband-synth/sideband/internal/testkit/plugintest"
	"github.com/sideband-synth/sideband/internal/testkit/plugintest/claphost"
)

const (
	rate        = 48000
	blockFrames = 256
	blockLength = blockFrames * time.Second / rate
)

// A bench holds what the measurements share.
type bench struct {
	folder                string // temporary
	host, empty, sideband string // paths of the program and the two plugins
	frames                int    // of each measurement
	missed                bool
}

func main() {
	plugins := flag.String("plugins", cmp.Or(os.Getenv("SIDEBAND_PLUGINS"), "dist/plugins"), "the folder with the built plugins")
	length := flag.Duration("time", 20*time.Second, "how long each of the six measurements plays")
	flag.Parse()

	b := &bench{frames: max(int(*length/blockLength), 1) * blockFrames}
	var err error
	b.sideband, err = filepath.Abs(filepath.Join(*plugins, "Sideband.clap"))
	b.check(err)
	b.folder, err = os.MkdirTemp("", "pluginbench")
	b.check(err)
	b.host, err = claphost.BuildHost(b.folder)
	b.check(err)
	b.empty, err = claphost.BuildEmptyPlugin(b.folder)
	b.check(err)

	fmt.Printf("Blocks of %d frames at %d Hz, in real time, for %v each.\n", blockFrames, rate, *length)
	b.timePerBlock()
	b.sixteenInstances()
	b.silentInstance()
	if b.missed {
		b.Fatalf("a figure misses its target")
	}
	b.check(os.RemoveAll(b.folder))
}

// start returns a host whose instances of a plugin are active, and have real-time priority if that is allowed.
func (b *bench) start(plugin string, instances int) *claphost.Host {
	home, err := os.MkdirTemp(b.folder, "home")
	b.check(err)
	host := claphost.Start(b, b.host, home, plugintest.UserIn(home).Env)
	if !host.RealTime() {
		fmt.Println("(Real-time priority is not allowed, so this host runs without it.)")
	}
	host.Load(plugin)
	for range instances {
		host.Create()
	}
	host.Activate(rate, blockFrames)
	return host
}

// stop ends a host after its plugins' processes, so that they take no time from the next measurement.
func stop(host *claphost.Host) {
	host.Deactivate()
	host.Destroy()
	host.Kill()
}

// verdict words whether a target is met, and remembers a miss.
func (b *bench) verdict(met bool) string {
	if met {
		return "met"
	}
	b.missed = true
	return "MISSED"
}

// Helper does nothing. With Fatalf it makes a bench a claphost.Failer.
func (*bench) Helper() {}

// Fatalf ends the program. A host that is running ends when its input closes.
func (b *bench) Fatalf(format string, args ...any) {
	fmt.Fprintf(os.Stderr, "pluginbench: "+format+"\n", args...)
	os.RemoveAll(b.folder)
	os.Exit(1)
}

func (b *bench) check(err error) {
	if err != nil {
		b.Fatalf("%v", err)
	}
}

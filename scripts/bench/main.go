// Bench compares the CPU time of whole processes: the sideband program, its release, FluidSynth,
// setBfree, Csound and a bare vector loop. The programs run in turn, so that a busy machine slows
// them alike. Start it with `make bench`.
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/scripts/internal/release"
)

// How often each program runs unless -runs says. A collection's total is steady after fewer runs, and each takes minutes.
const (
	singleRuns     = 5
	collectionRuns = 3
)

// A bench holds what all the cases share.
type bench struct {
	sideband string
	released release.Version
	// release is that version's program.
	release string
	dir     string // for all files, and in place of the user's home
	runs    int    // 0 leaves it to the case
	only    string // the start of the names to run
	tables  int    // printed so far
}

func main() {
	var b bench
	flag.StringVar(&b.sideband, "sideband", "./sideband", "the program to measure")
	flag.IntVar(&b.runs, "runs", 0, fmt.Sprintf("how often each program runs (default %d, and %d for openmsx and factory)", singleRuns, collectionRuns))
	flag.StringVar(&b.only, "case", "", "run only the cases whose names start with this")
	flag.Parse()
	if err := b.run(); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) run() error {
	if b.runs < 0 {
		return errors.New("-runs must be at least 1")
	}
	source, err := release.Unpack()
	if err != nil {
		return err
	}
	if b.dir, err = os.MkdirTemp("", "sideband-bench-"); err != nil {
		return err
	}
	defer os.RemoveAll(b.dir)
	if b.released, err = release.Build(source, filepath.Join(b.dir, "release")); err != nil {
		return err
	}
	if b.release, err = b.install(b.released.Binary(), "released"); err != nil {
		return err
	}
	if b.sideband, err = b.install(b.sideband, "sideband"); err != nil {
		return err
	}

	fmt.Printf("%s/%s, %s. CPU time is user + system. The release is commit %.7s.\n", runtime.GOOS, runtime.GOARCH, runtime.Version(), release.Commit)
	for _, section := range []func() error{b.singles, b.modes, b.live, b.factory, b.openMSX} {
		if err := section(); err != nil {
			return err
		}
	}
	if b.tables == 0 {
		return fmt.Errorf("no case's name starts with %q; try chord, long, organ, bright, song, quiet, voices, mode, live, factory or openmsx", b.only)
	}
	return nil
}

// install copies a program, as a user's would have been. Linux maps more of a file that the linker has
// only just written, which would add a third to the peaks of memory.
func (b *bench) install(program, name string) (path string, err error) {
	path = filepath.Join(b.dir, name+filepath.Ext(program))
	_, err = release.Output(exec.Command("cp", program, path))
	return path, err
}

// wants reports whether -case picks a name.
func (b *bench) wants(name string) bool { return strings.HasPrefix(name, b.only) }

func (b *bench) pick(all []workload) []workload {
	return slices.DeleteFunc(slices.Clone(all), func(w workload) bool { return !b.wants(w.name) })
}

// begin prints a table's heading, and returns how often its programs run.
func (b *bench) begin(name, about string, usualRuns int) (runs int) {
	runs = cmp.Or(b.runs, usualRuns)
	b.tables++
	fmt.Printf("\n%s: %s (median of %d)\n", name, about, runs)
	return runs
}

// env is every contender's, so that no file of the user's changes a sound or is written over.
func (b *bench) env() []string {
	return []string{"HOME=" + b.dir, "XDG_CONFIG_HOME=" + b.dir, "XDG_STATE_HOME=" + b.dir}
}

// skip says why a case that was asked for cannot run on this machine.
func (b *bench) skip(name, reason string) {
	if b.wants(name) || strings.HasPrefix(b.only, name) {
		b.tables++
		fmt.Printf("\n%s: not measured: %s\n", name, reason)
	}
}

// Compat checks that the working tree keeps what the release promised: its Go
// API, its commands and flags, and the sound of its patches. Run it with
// `make compat`, from the top of a clone.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"

	"github.com/sideband-synth/sideband/scripts/internal/release"
)

// A result is what one check found.
type result struct {
	checked string   // what was compared, and how much of it
	breaks  []string // one for each thing that no longer holds
}

func main() {
	apidiff := flag.String("apidiff", "apidiff", "the apidiff program")
	flag.Parse()
	if err := run(*apidiff); err != nil {
		fmt.Fprintln(os.Stderr, "compat:", err)
		os.Exit(1)
	}
}

func run(apidiff string) error {
	source, err := release.Unpack()
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "sideband-compat")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	released, errRelease := release.Build(source, filepath.Join(scratch, "release"))
	current, errCurrent := release.Build(".", filepath.Join(scratch, "current"))
	if err := errors.Join(errRelease, errCurrent); err != nil {
		return err
	}

	broken := 0
	for _, check := range []func() (result, error){
		func() (result, error) { return checkAPI(apidiff, released, current) },
		func() (result, error) { return checkCommands(released, current) },
		func() (result, error) { return checkSounds(released, current) },
	} {
		found, err := check()
		if err != nil {
			return err
		}
		found.print()
		broken += len(found.breaks)
	}
	if broken > 0 {
		return fmt.Errorf("this tree is not compatible with the release, commit %.7s", release.Commit)
	}
	return nil
}

func (r result) print() {
	if len(r.breaks) == 0 {
		fmt.Println("ok  ", r.checked)
		return
	}
	fmt.Println("FAIL", r.checked)
	for _, line := range r.breaks {
		fmt.Println("    ", line)
	}
}

// Bench compares the CPU time of `sideband render`, under each kernel that this
// processor can run, with Csound and with a bare vector loop. The programs run in
// turn, so that a busy machine slows them alike. Start it with `make bench`.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

func main() {
	sideband := flag.String("sideband", "./sideband", "the program to measure")
	runs := flag.Int("runs", 5, "how often each program runs")
	only := flag.String("case", "", "run only the cases whose names contain this")
	flag.Parse()
	if err := bench(*sideband, *runs, *only); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func bench(sideband string, runs int, only string) error {
	if runs < 1 {
		return errors.New("-runs must be at least 1")
	}
	dir, err := os.MkdirTemp("", "sideband-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)

	fmt.Printf("%s/%s, %s. CPU time is user + system, the median of %d runs.\n",
		runtime.GOOS, runtime.GOARCH, runtime.Version(), runs)
	var finished []*contender
	for _, w := range workloads() {
		if !strings.Contains(w.name, only) {
			continue
		}
		field, err := w.prepare(sideband, filepath.Join(dir, w.name))
		if err != nil {
			return err
		}
		if err := race(field, runs); err != nil {
			return err
		}
		if err := report(os.Stdout, w, field); err != nil {
			return err
		}
		finished = append(finished, field...)
	}
	if len(finished) == 0 {
		return fmt.Errorf("no case has %q in its name", only)
	}
	// Reading the sound comes last: Linux counts this program's peak memory in its children's.
	for _, c := range finished {
		if err := c.checkSound(); err != nil {
			return err
		}
	}
	return nil
}

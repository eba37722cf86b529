// Matchtable renders single notes from a General MIDI sound font with FluidSynth,
// has `sideband match` imitate them, and prints the results as a table. Start it
// with `make match-table`.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"slices"
)

var (
	sideband = flag.String("sideband", "./sideband", "the program to measure")
	font     = flag.String("font", "/usr/share/sounds/sf2/FluidR3_GM.sf2", "the sound font")
	folder   = flag.String("keep", "", "a folder in which to keep the sounds and patches")
	only     = flag.String("only", "", "match only the rows whose names contain this")
	table    = flag.String("table", "instruments", "the table to print: instruments, plucks or piano")
)

var tables = map[string]func() error{"instruments": instrumentTable, "plucks": pluckTable, "piano": pianoTable}

func main() {
	log.SetFlags(0)
	flag.Parse()
	if err := printTable(); err != nil {
		log.Fatal(err)
	}
}

func printTable() (err error) {
	if tables[*table] == nil {
		return fmt.Errorf("there is no table %q; choose instruments, plucks or piano", *table)
	}
	if *folder == "" {
		if *folder, err = os.MkdirTemp("", "sideband-match-"); err != nil {
			return err
		}
		defer os.RemoveAll(*folder)
	}
	return tables[*table]()
}

func median(x []float64) float64 {
	slices.Sort(x)
	return (x[(len(x)-1)/2] + x[len(x)/2]) / 2
}

func run(program string, args ...string) (string, error) {
	out, err := exec.Command(program, args...).CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", program, err, out)
	}
	return string(out), nil
}

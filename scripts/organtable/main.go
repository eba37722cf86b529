// Organtable plays the same notes through setBfree and through Sideband's organs, and
// prints what it measures in both as a table. It fails if Sideband misses a target.
// Start it with `make organ-table`.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
)

var (
	plugin     = flag.String("setbfree", "/usr/lib/lv2/b_synth/b_synth.so", "setBfree's LV2 plugin")
	cleanPatch = flag.String("organ", "organ", "the patch for all but the driven fifth: a name or a path")
	rockPatch  = flag.String("rock", "organ-rock", "the patch for the driven fifth")
	pictures   = flag.String("pictures", "", "a folder in which to draw both programs' spectra and spectrograms")

	cleanSettings = listFlag("set", "`KEY=VALUE` changes the patch of -organ; repeatable")
	rockSettings  = listFlag("set-rock", "`KEY=VALUE` changes the patch of -rock; repeatable")
)

func listFlag(name, usage string) *[]string {
	var values []string
	flag.Func(name, usage, func(value string) error {
		values = append(values, value)
		return nil
	})
	return &values
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	if flag.NArg() > 0 {
		log.Fatalf("%s is not a flag; name a patch with -organ or -rock", flag.Arg(0))
	}
	if err := compare(); err != nil {
		log.Fatal(err)
	}
}

func compare() error {
	clean, err := loadOrgan(*cleanPatch, *cleanSettings)
	if err != nil {
		return err
	}
	driven, err := loadOrgan(*rockPatch, *rockSettings)
	if err != nil {
		return err
	}
	folder, err := os.MkdirTemp("", "sideband-organ-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	reference, err := newSetBfree(folder, *plugin)
	if err != nil {
		return err
	}

	theirs, ours := contender{name: "setBfree", organ: reference}, contender{name: "Sideband", organ: sideband{clean, driven}}
	for _, c := range []*contender{&theirs, &ours} {
		if c.figures, err = measureOrgan(c.organ); err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
	}
	missed := printTable(os.Stdout, ours.figures, theirs.figures)
	if *pictures != "" {
		if err := writePictures(*pictures, []contender{theirs, ours}); err != nil {
			return err
		}
	}
	if missed > 0 {
		return fmt.Errorf("targets missed: %d", missed)
	}
	return nil
}

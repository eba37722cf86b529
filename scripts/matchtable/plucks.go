package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
)

// keysEach are spread evenly over an instrument's range.
const keysEach = 7

var plucks = []struct {
	name                     string
	program, lowest, highest byte
}{
	{"nylon-guitar", 24, 40, 83},
	{"steel-guitar", 25, 40, 83},
	{"jazz-guitar", 26, 40, 83},
	{"clean-guitar", 27, 40, 83},
	{"muted-guitar", 28, 40, 83},
	{"banjo", 105, 48, 81},
	{"harp", 46, 24, 103},
	{"piano", 0, 21, 108},
}

// A tally gathers one-layer matches.
type tally struct {
	errors           []float64
	found, sustained int
}

func (t *tally) add(n note, m match, misfit float64) {
	t.errors = append(t.errors, misfit)
	if m.key == int(n.key) {
		t.found++
	}
	if m.sustained {
		t.sustained++
	}
}

func (t *tally) print(name, keys string) {
	fmt.Printf("| %s | %s | %d of %d | %d | %.2f | %.2f |\n", name, keys, t.found, len(t.errors), t.sustained, median(t.errors), slices.Max(t.errors))
}

// pluckTable matches strings over their ranges, in a room.
func pluckTable() error {
	fmt.Println("| Instrument | Keys | Keys found | Taken for held | Median error | Worst |\n|---|---|---|---|---|---|")
	var all tally
	for _, in := range plucks {
		if !strings.Contains(in.name, *only) {
			continue
		}
		var own tally
		for i := range keysEach {
			key := in.lowest + byte(int(in.highest-in.lowest)*i/(keysEach-1))
			n := note{in.name, in.program, key, usualVelocity, usualHoldSeconds, true}
			recording, err := n.record()
			if err != nil {
				return err
			}
			m, err := n.match(1)
			if err != nil {
				return err
			}
			misfit, err := n.misfit(recording, m.patch, m.key)
			if err != nil {
				return err
			}
			own.add(n, m, misfit)
			all.add(n, m, misfit)
		}
		own.print(in.name, text.KeyName(int(in.lowest))+" to "+text.KeyName(int(in.highest)))
	}
	if len(all.errors) > keysEach {
		all.print("**All**", "")
	}
	return nil
}

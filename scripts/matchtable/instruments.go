package main

import (
	"fmt"
	"math"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const usualVelocity, usualHoldSeconds = 100, 2

type instrument struct {
	// name is also the factory patch that it is compared with.
	name         string
	program, key byte
}

var groups = [][]instrument{
	{{"trumpet", 56, 69}, {"trombone", 57, 53}, {"clarinet", 71, 62}, {"bassoon", 70, 48}, {"flute", 73, 76}, {"tubular-bell", 14, 67}},
	{
		{"oboe", 68, 72}, {"horn", 60, 57}, {"tuba", 58, 41}, {"tenor-sax", 66, 62},
		{"vibraphone", 11, 69}, {"marimba", 12, 60}, {"xylophone", 13, 72}, {"glockenspiel", 9, 79},
	},
}

// instrumentTable compares one note of each wind, bar and bell with the factory's patch and two matches.
func instrumentTable() error {
	fmt.Println("| Instrument | Key | Key found | Factory patch | One layer | Three layers | Seconds |\n|---|---|---|---|---|---|---|")
	for _, group := range groups {
		var errors [3][]float64
		for _, in := range group {
			if !strings.Contains(in.name, *only) {
				continue
			}
			r, err := in.measure()
			if err != nil {
				return err
			}
			fmt.Printf("| %s | %s | %s | %.2f | %.2f | %.2f | %.1f, %.1f |\n",
				in.name, text.KeyName(int(in.key)), r.found, r.errors[0], r.errors[1], r.errors[2], r.seconds[0], r.seconds[1])
			for i, e := range r.errors {
				errors[i] = append(errors[i], e)
			}
		}
		if len(errors[0]) > 1 {
			fmt.Printf("| **Median** | | | %.2f | %.2f | %.2f | |\n", median(errors[0]), median(errors[1]), median(errors[2]))
		}
	}
	return nil
}

type row struct {
	found           string
	errors, seconds []float64
}

func (in instrument) measure() (r row, err error) {
	n := note{name: in.name, program: in.program, key: in.key, velocity: usualVelocity, holdSeconds: usualHoldSeconds}
	recording, err := n.record()
	if err != nil {
		return r, err
	}
	misfit, err := n.misfit(recording, in.name, int(in.key))
	if err != nil {
		return r, err
	}
	r.errors, r.found = []float64{misfit}, "refused"
	for _, layers := range []int{1, 3} {
		m, err := n.match(layers)
		if err != nil {
			return r, err
		}
		if misfit, err = n.misfit(recording, m.patch, m.key); err != nil {
			return r, err
		}
		r.errors, r.seconds = append(r.errors, misfit), append(r.seconds, m.seconds)
		if m.key != noKey {
			r.found = fmt.Sprintf("%s %+.0f cents", text.KeyName(m.key), measure.Cents(m.hz, 440*math.Exp2(float64(m.key-69)/12)))
		}
	}
	return r, nil
}

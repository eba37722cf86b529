package main

import (
	"fmt"
	"os"
	"os/exec"
)

// A contender is one program's way of doing a workload, and what it cost.
type contender struct {
	name         string
	command, env []string
	output       string // the WAV file that it writes, if any

	csound, bareLoop, release *contender // what it is compared with, if anything

	cpuSeconds []float64
	peakBytes  int64
	sound      sound // of its first run
}

// A heat is a workload and the programs that run it.
type heat struct {
	workload
	field []*contender
	// With the fastest kernels. The last two are nil where they do not run.
	sideband, release, fluidSynth *contender
}

// race runs all the contenders of some workloads in turn, several times over, and checks their sound.
func (b *bench) race(runs int, workloads ...workload) (heats []heat, err error) {
	for _, w := range workloads {
		h, err := b.prepare(w)
		if err != nil {
			return nil, err
		}
		heats = append(heats, h)
	}
	for range runs {
		for _, h := range heats {
			if err := h.run(b.env()); err != nil {
				return nil, fmt.Errorf("%s: %w", h.name, err)
			}
		}
	}
	return heats, nil
}

func (h heat) run(env []string) error {
	for _, c := range h.field {
		if err := c.run(env); err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
	}
	for _, c := range h.field {
		if err := c.checkSound(h.seconds); err != nil {
			return err
		}
	}
	return nil
}

// run removes the file that the program wrote, so the disk never holds more than one.
func (c *contender) run(env []string) (err error) {
	cmd := exec.Command(c.command[0], c.command[1:]...)
	cmd.Env = append(append(os.Environ(), env...), c.env...)
	if log, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%w\n%s", err, log)
	}
	state := cmd.ProcessState
	c.cpuSeconds = append(c.cpuSeconds, (state.UserTime() + state.SystemTime()).Seconds())
	c.peakBytes = max(c.peakBytes, peakBytes(state))
	if c.output == "" {
		return nil
	}
	if len(c.cpuSeconds) == 1 {
		if c.sound, err = measureSound(c.output); err != nil {
			return err
		}
		forgetPeakMemory()
	}
	return os.Remove(c.output)
}

func (c *contender) medianSeconds() float64 { return median(c.cpuSeconds) }

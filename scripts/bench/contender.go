package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"text/tabwriter"

	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// A contender is one program's way of doing a workload, and what it cost.
type contender struct {
	name         string
	command, env []string
	sound        string // the WAV file that it writes, if any
	seconds      int    // how long that must be

	csound, bareLoop *contender // what it is compared with, if anything

	cpuSeconds []float64
	peakBytes  int64
}

// race runs the contenders in turn, several times over.
func race(field []*contender, runs int) error {
	for range runs {
		for _, c := range field {
			if err := c.run(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *contender) run() error {
	cmd := exec.Command(c.command[0], c.command[1:]...)
	cmd.Env = append(os.Environ(), c.env...)
	if log, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", c.name, err, log)
	}
	state := cmd.ProcessState
	c.cpuSeconds = append(c.cpuSeconds, (state.UserTime() + state.SystemTime()).Seconds())
	c.peakBytes = max(c.peakBytes, peakBytes(state))
	return nil
}

func (c *contender) medianSeconds() float64 {
	sorted := slices.Sorted(slices.Values(c.cpuSeconds))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

// checkSound makes sure that the time was not won by leaving the work undone.
func (c *contender) checkSound() error {
	const audibleDB = -75
	if c.sound == "" {
		return nil
	}
	sound, err := wav.Read(c.sound)
	if err != nil {
		return err
	}
	level := measure.DB(measure.RMS(sound.Mono()))
	if sound.Seconds() < float64(c.seconds) || level < audibleDB {
		return fmt.Errorf("%s wrote %.1f s at %.0f dBFS, not %d s of sound", c.name, sound.Seconds(), level, c.seconds)
	}
	return nil
}

func report(out io.Writer, w workload, field []*contender) error {
	fmt.Fprintf(out, "\n%s: %s\n", w.name, w.about)
	table := tabwriter.NewWriter(out, 0, 0, 3, ' ', tabwriter.AlignRight)
	fmt.Fprintln(table, "\tCPU time\tx real time\tns / voice-frame\tspeed / Csound\ttime / bare loop\tpeak memory\t")
	for _, c := range field {
		seconds, againstCsound, againstBareLoop := c.medianSeconds(), "-", "-"
		if c.csound != nil {
			againstCsound = fmt.Sprintf("%.2f", c.csound.medianSeconds()/seconds)
		}
		if c.bareLoop != nil {
			againstBareLoop = fmt.Sprintf("%.2f", seconds/c.bareLoop.medianSeconds())
		}
		perVoice := "-"
		if w.voices > 0 {
			perVoice = fmt.Sprintf("%.2f", 1e9*seconds/float64(w.voices*w.seconds*rate))
		}
		fmt.Fprintf(table, "%s\t%.3f s\t%.1f\t%s\t%s\t%s\t%.1f MB\t\n",
			c.name, seconds, float64(w.seconds)/seconds, perVoice, againstCsound, againstBareLoop, float64(c.peakBytes)/1e6)
	}
	return table.Flush()
}

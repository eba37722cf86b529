package contour

import (
	"github.com/sideband-synth/sideband/patch"
)

// An LFO is the course of a pair's LFO from the start of a note.
type LFO struct {
	Hz, DelaySeconds float64
	// Swings run from -1 to 1, at even steps through Seconds.
	Swings  []float64
	Seconds float64
}

// LFOOf draws the LFO of the pair whose keys have a prefix, at a tempo in quarter notes a minute.
func LFOOf(p *patch.Patch, prefix string, tempo float64) (LFO, error) {
	const steps, mostCycles = 480, 60
	table := prefix + "lfo."
	lfo := LFO{Hz: p.Number(table + "rate"), DelaySeconds: p.Number(table + "delay")}
	if p.Has(table + "beats") {
		lfo.Hz = tempo / 60 / p.Number(table+"beats")
	}
	lfo.Seconds = shownSeconds(lfo.Hz, lfo.DelaySeconds)
	// The probe's time is stretched to one second. More cycles than mostCycles would only be a blur, so no more are drawn.
	swings, err := probe([]string{
		"index.min=1", "index.max=1", "lfo.index=1", "lfo.wave=" + p.Text(table+"wave"), "lfo.phase=" + number(p.Number(table+"phase")),
		"lfo.rate=" + number(min(lfo.Hz*lfo.Seconds, mostCycles)), "lfo.delay=" + number(lfo.DelaySeconds/lfo.Seconds),
	}, never, evenFrames(0, 1, steps))
	for _, index := range swings {
		lfo.Swings = append(lfo.Swings, index-1)
	}
	return lfo, err
}

// shownSeconds holds a whole cycle and the fade-in. It grows by doubling, so that a faster rate shows as more cycles.
func shownSeconds(hz, delaySeconds float64) float64 {
	const longest, delays = 256, 2.4
	seconds := 2.0
	if hz > 15 {
		seconds = 0.25
	}
	for seconds < longest && (seconds < delays*delaySeconds || hz > 0 && seconds*hz < 1) {
		seconds *= 2
	}
	return seconds
}

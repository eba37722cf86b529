package contour

import (
	"slices"

	"github.com/sideband-synth/sideband/patch"
)

// Tables are those of a pair that have an envelope.
var Tables = []string{"amp", "index", "filter", "pitch"}

// A Kind is a sort of stage. Those that have a time are named after its key.
type Kind string

// The kinds of stage. Sustain lasts while the key is down, and a point's stage is the way to that point.
const (
	Delay   Kind = "delay"
	Attack  Kind = "attack"
	Decay   Kind = "decay"
	Sustain Kind = "sustain"
	Release Kind = "release"
	Point   Kind = "point"
)

const (
	curveSteps = 25
	// unsetSeconds is the length at which a decay or a release that has no time is drawn.
	unsetSeconds = 0.1
	// An envelope that is under spentLevel at key-up has its release drawn from earlyLevel.
	spentLevel, earlyLevel = 0.01, 0.5
)

// A Stage is one part of an envelope.
type Stage struct {
	Kind Kind
	// Seconds is its length, and Level where it leads.
	Seconds, Level float64
	// Curve has its levels at even steps, from its start to its end.
	Curve []float64
	// Unset says that its key has no value, so that the level stays where it is.
	Unset bool
	// Early marks a release that is heard only if the key lifts before the envelope has ended.
	Early bool
}

// An Envelope is one of a pair's envelopes.
type Envelope struct {
	patch *patch.Patch
	table string // with its layer's prefix, and a dot
}

// EnvelopeOf returns the envelope in a table, such as "amp" or "layer.tine.index".
func EnvelopeOf(p *patch.Patch, table string) Envelope { return Envelope{p, table + "."} }

func (e Envelope) has(word string) bool       { return e.patch.Has(e.table + word) }
func (e Envelope) number(word string) float64 { return e.patch.Number(e.table + word) }

// hasValue reports whether a key is given or has a default.
func (e Envelope) hasValue(word string) bool { return e.patch.Text(e.table+word) != "" }

// HasPoints tells the envelope's form.
func (e Envelope) HasPoints() bool { return e.has("points") }

// IsOneShot reports whether it ignores key-up, and so has no hold, loop or release.
func (e Envelope) IsOneShot() bool { return e.number("one_shot") != 0 }

// Marks are the first and last point of the loop, counted from 1. For a hold they are the same, and without either 0.
func (e Envelope) Marks() (first, last int) {
	if loop := e.patch.Numbers(e.table + "loop"); loop != nil {
		return int(loop[0]), int(loop[1])
	}
	return int(e.number("hold")), int(e.number("hold"))
}

// Stages returns the envelope's course, once through and with no wait on a hold.
func (e Envelope) Stages() ([]Stage, error) {
	stages, settings := e.timedStages()
	if e.HasPoints() {
		stages, settings = e.pointStages()
	}
	if err := drawCurves(stages, settings); err != nil || e.IsOneShot() {
		return stages, err
	}
	level := stages[len(stages)-1].Level
	if !e.HasPoints() {
		stages = append(stages, Stage{Kind: Sustain, Level: level, Curve: []float64{level, level}})
	}
	release, err := e.release(level)
	return append(stages, release), err
}

func (e Envelope) timedStages() (stages []Stage, settings []string) {
	sustain := e.number("sustain")
	stages = []Stage{
		{Kind: Delay, Seconds: e.number("delay")},
		{Kind: Attack, Seconds: e.number("attack"), Level: 1},
		{Kind: Decay, Seconds: e.number("decay"), Level: sustain},
	}
	if !e.has("decay") {
		stages[1].Level, stages[2].Seconds, stages[2].Unset = sustain, unsetSeconds, true
	}
	for _, word := range []string{"delay", "attack", "decay", "sustain"} {
		settings = append(settings, "index."+word+"="+e.patch.Text(e.table+word))
	}
	return stages, settings
}

func (e Envelope) pointStages() (stages []Stage, settings []string) {
	before := 0.0
	for _, p := range e.points() {
		stages = append(stages, Stage{Kind: Point, Seconds: tidy(p.seconds - before), Level: p.level})
		before = p.seconds
	}
	return stages, []string{"index.points=" + e.patch.Text(e.table+"points"), "index.curve=" + e.patch.Text(e.table+"curve")}
}

// drawCurves gives each stage its curve, from the settings of a probe that plays them in turn.
func drawCurves(stages []Stage, settings []string) error {
	var frames []int64
	start := 0.0
	for _, stage := range stages {
		frames = append(frames, evenFrames(start, start+stage.Seconds, curveSteps)...)
		start += stage.Seconds
	}
	levels, err := probe(append(settings, "index.max=1"), never, frames)
	if err != nil {
		return err
	}
	before := 0.0
	for i, curve := range slices.Collect(slices.Chunk(levels, curveSteps)) {
		stage := &stages[i]
		if stage.Curve = curve; stage.Seconds == 0 {
			stage.Curve = []float64{before, stage.Level}
		}
		before = stage.Level
	}
	return nil
}

// release is the fall from the level at key-up.
func (e Envelope) release(level float64) (Stage, error) {
	if !e.hasValue("release") {
		return Stage{Kind: Release, Seconds: unsetSeconds, Level: level, Curve: []float64{level, level}, Unset: true}, nil
	}
	stage := Stage{Kind: Release, Seconds: e.number("release"), Early: level < spentLevel}
	if stage.Early {
		level = earlyLevel
	}
	var err error
	settings := []string{"index.max=1", "index.sustain=" + number(level), "index.release=" + number(stage.Seconds)}
	stage.Curve, err = probe(settings, 0, evenFrames(0, stage.Seconds, curveSteps))
	stage.Curve = append(stage.Curve[:max(len(stage.Curve)-1, 0)], 0) // it has fallen 60 dB, or has no length
	return stage, err
}

// Peak is the highest level that the envelope comes to.
func (e Envelope) Peak() (peak float64) {
	stages, _ := e.timedStages()
	if e.HasPoints() {
		stages, _ = e.pointStages()
	}
	for _, stage := range stages {
		peak = max(peak, stage.Level)
	}
	return peak
}

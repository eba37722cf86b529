package effect

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/param"
)

var (
	echoTable  = &Table{Name: "echo", Title: "Echo"}
	echoEffect = definition{table: echoTable, build: newEcho, rings: true}

	echoOn       = echoTable.onSwitch(1101)
	echoTime     = echoTable.knob(atOnce, param.Number(1102, "time", param.Seconds.Linear(), 0.01, maxEchoSeconds, "0.3", "Time between repeats"))
	echoBeats    = echoTable.knob(atOnce, param.Number(1106, "beats", param.Beats, 0.0625, 16, "", "Time between repeats in quarter notes, in place of time").StartingAt(1))
	echoFeedback = echoTable.knob(quick, param.Number(1103, "feedback", param.Amount, 0, 0.95, "0.35", "Level of each repeat against the one before"))
	echoDamping  = echoTable.knob(quick, param.Number(1104, "damping", param.Amount, 0, 1, "0.2", "How much treble each repeat loses"))
	echoMix      = echoTable.knob(quick, param.Number(1105, "mix", param.Amount, 0, 1, "0.3", "Level of the first repeat; the dry sound fades out towards 1"))
)

const (
	maxEchoSeconds = 2
	// echoTapeSeconds holds one beat at 15 BPM or four at 60, also from a clock that runs a little slow.
	echoTapeSeconds = 4.2
	// echoDarkestHz is the cutoff at full damping. At half it is twice as high.
	echoDarkestHz = 1000
)

// echo repeats each channel on its own side, a little darker each time.
type echo struct {
	kernels *kernel.Set
	rate    float64
	tape    echoTape

	// The delay is seconds long, unless it is given in beats.
	seconds, beats, bpm float64
	// Delays in frames: the one being left behind, the one in use, and the knobs'.
	before, delay, wanted int
	splice                splice

	voicing course[echoVoicing]
	planned kernel.Echo
	pairs   pairs
}

type echoVoicing struct {
	feedback, pull float64
	blend
}

func newEcho(kernels *kernel.Set, rate float64) stage {
	return &echo{
		kernels: kernels,
		rate:    rate,
		tape:    newEchoTape(int(wholeFrames(echoTapeSeconds, rate)), rate),
		bpm:     midi.DefaultTempo,
		splice:  newSplice(rate),
	}
}

func wholeFrames(seconds, rate float64) int64 { return int64(math.Round(seconds * rate)) }

func (e *echo) tune(v *knobValues) {
	e.seconds, e.beats = v[echoTime], v[echoBeats]
	e.chooseDelay()
	e.voicing.add(echoVoicing{v[echoFeedback], pullPerFrame(v[echoDamping]/(2*math.Pi*echoDarkestHz), e.rate), newBlend(v[echoMix])})
}

func (e *echo) setTempo(bpm float64) {
	e.bpm = bpm
	e.chooseDelay()
	if e.beats > 0 && e.tape.blank() {
		e.delay = e.wanted
	}
}

// chooseDelay halves an echo until it fits the tape, which keeps its repeats in time with the music.
func (e *echo) chooseDelay() {
	// The tape keeps as much as the delay could next ask for, and a tempo can slow down.
	seconds, longest := e.seconds, float64(maxEchoSeconds)
	if e.beats > 0 {
		seconds, longest = e.beats*60/e.bpm, echoTapeSeconds
	}
	for seconds > echoTapeSeconds {
		seconds /= 2
	}
	e.wanted = int(wholeFrames(seconds, e.rate))
	e.tape.makeRoom(int(wholeFrames(longest, e.rate)))
}

func (e *echo) longest() (int, bool) { return e.splice.limit(segmentFrames), false }

func (e *echo) plan(frames int) {
	if e.delay != e.wanted && !e.splice.active() {
		e.before, e.delay = e.delay, e.wanted
		e.splice.start()
	}
	heard, old := points{}, e.splice.oldShare(frames)
	for i, x := range places {
		heard[i] = (1 - old[i]) * e.tape.seamGain(e.delay, x*float64(frames))
		old[i] *= e.tape.seamGain(e.before, x*float64(frames))
	}
	c, k := e.voicing.next(), &e.planned
	k.Heard, k.Old = heard.curve(frames), old.curve(frames)
	k.Feedback = c.curve(frames, func(v echoVoicing) float64 { return v.feedback })
	k.Pull = c.curve(frames, func(v echoVoicing) float64 { return v.pull })
	k.Dry = c.curve(frames, func(v echoVoicing) float64 { return v.dry })
	k.Wet = c.curve(frames, func(v echoVoicing) float64 { return v.wet })
	k.Moving = kernel.Moves(k.Heard, k.Old, k.Feedback, k.Pull, k.Dry, k.Wet)
	kernel.Flush(k.Repeat[:])
}

func (e *echo) process(left, right []float32, from int) {
	for pairs := e.pairs.of(e.kernels, left, right); len(pairs) > 0; {
		head := e.tape.head()
		heard, old := e.tape.read(e.delay), noEcho[:]
		if e.splice.active() {
			old = e.tape.read(e.before)
		}
		floats := min(len(pairs), len(head), len(heard), len(old))
		e.kernels.Echo(pairs[:floats], head, heard, old, &e.planned, from)
		e.tape.advance(floats / 2)
		pairs, from = pairs[floats:], from+floats/2
	}
	e.splice.play(len(left))
	e.kernels.Unzip(left, right, e.pairs[:])
}

func (e *echo) reset() {
	e.tape.erase()
	e.voicing.settle()
	clear(e.planned.Repeat[:])
	e.delay = e.wanted
	e.splice.finish()
}

// skip forgets what is on the tape, lest a longer time or a higher mix bring it back.
func (e *echo) skip(int64) { e.reset() }

func (e *echo) memoryFrames() int {
	frames := max(e.delay, e.wanted)
	if e.splice.active() {
		frames = max(frames, e.before)
	}
	return frames
}

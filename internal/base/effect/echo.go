package effect

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/param"
)

var (
	echoTable  = &Table{Name: "echo", Title: "Echo"}
	echoEffect = definition{table: echoTable, build: newEcho, rings: true}

	echoOn       = echoTable.onSwitch(1101)
	echoTime     = echoTable.knob(atOnce, param.Number(1102, "time", param.Seconds.Linear(), 0.01, maxEchoSeconds, "0.3", "Time between repeats"))
	echoFeedback = echoTable.knob(quick, param.Number(1103, "feedback", param.Amount, 0, 0.95, "0.35", "Level of each repeat against the one before"))
	echoDamping  = echoTable.knob(quick, param.Number(1104, "damping", param.Amount, 0, 1, "0.2", "How much treble each repeat loses"))
	echoMix      = echoTable.knob(quick, param.Number(1105, "mix", param.Amount, 0, 1, "0.3", "Level of the first repeat; the dry sound fades out towards 1"))
)

const (
	maxEchoSeconds = 2
	// echoDarkestHz is the cutoff at full damping. At half it is twice as high.
	echoDarkestHz = 1000
)

// echo repeats each channel on its own side, a little darker each time.
type echo struct {
	rate        float64
	tape        tape
	left, right echoLine

	// Delays in frames: the one being left behind, the one in use, and the knob's.
	before, delay, wanted int64
	splice                splice

	feedback, pull float32
	blend          blend
}

// An echoLine is one channel's loop.
type echoLine struct {
	head   int64
	repeat float32 // the state of the one-pole low-pass
}

func newEcho(rate float64) stage {
	longest := wholeFrames(maxEchoSeconds, rate) + 1
	return &echo{
		rate:   rate,
		tape:   newTape(2 * longest),
		right:  echoLine{head: longest},
		splice: newSplice(rate),
	}
}

func wholeFrames(seconds, rate float64) int64 { return int64(math.Round(seconds * rate)) }

func (e *echo) tune(v *knobValues) {
	e.wanted = wholeFrames(v[echoTime], e.rate)
	e.feedback = float32(v[echoFeedback])
	e.pull = float32(pullPerFrame(v[echoDamping]/(2*math.Pi*echoDarkestHz), e.rate))
	e.blend = newBlend(v[echoMix])
}

func (e *echo) process(left, right []float32) {
	right = right[:len(left)]
	for i := range left {
		if e.delay != e.wanted && !e.splice.active() {
			e.before, e.delay = e.delay, e.wanted
			e.splice.start()
		}
		var old float32
		if e.splice.active() {
			old = e.splice.step()
		}
		left[i], right[i] = e.play(&e.left, left[i], old), e.play(&e.right, right[i], old)
		e.tape.advance(1)
	}
}

// play takes one sample through a line, with a share of the delay being left behind.
func (e *echo) play(line *echoLine, sample, old float32) float32 {
	dry, heard := float32(admit(sample)), e.tape.read(line.head, e.delay)
	if old > 0 {
		heard += old * (e.tape.read(line.head, e.before) - heard)
	}
	line.repeat = flush(e.pull*heard + (1-e.pull)*line.repeat)
	e.tape.write(line.head, dry+e.feedback*line.repeat)
	return e.blend.of(dry, line.repeat)
}

func (e *echo) reset() {
	e.tape.erase()
	e.left.repeat, e.right.repeat = 0, 0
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
	return int(frames)
}

package effect

import (
	"math"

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
	rate   float64
	tape   echoTape
	repeat stereo // the state of the one-pole low-pass

	// The delay is seconds long, unless it is given in beats.
	seconds, beats, bpm float64
	// Delays in frames: the one being left behind, the one in use, and the knobs'.
	before, delay, wanted int
	splice                splice

	feedback, pull float32
	blend          blend
}

func newEcho(rate float64) stage {
	return &echo{
		rate:   rate,
		tape:   newEchoTape(int(wholeFrames(echoTapeSeconds, rate)), rate),
		bpm:    midi.DefaultTempo,
		splice: newSplice(rate),
	}
}

func wholeFrames(seconds, rate float64) int64 { return int64(math.Round(seconds * rate)) }

func (e *echo) tune(v *knobValues) {
	e.seconds, e.beats = v[echoTime], v[echoBeats]
	e.chooseDelay()
	e.feedback = float32(v[echoFeedback])
	e.pull = float32(pullPerFrame(v[echoDamping]/(2*math.Pi*echoDarkestHz), e.rate))
	e.blend = newBlend(v[echoMix])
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

func (e *echo) process(left, right []float32) {
	right = right[:len(left)]
	for i := range left {
		dry, heard := stereo{float32(admit(left[i])), float32(admit(right[i]))}, e.listen()
		e.repeat.left = flush(e.pull*heard.left + (1-e.pull)*e.repeat.left)
		e.repeat.right = flush(e.pull*heard.right + (1-e.pull)*e.repeat.right)
		e.tape.write(stereo{dry.left + e.feedback*e.repeat.left, dry.right + e.feedback*e.repeat.right})
		left[i], right[i] = e.blend.of(dry.left, e.repeat.left), e.blend.of(dry.right, e.repeat.right)
	}
}

// listen reads the next frame off the tape, with a share of any delay that is being left behind.
func (e *echo) listen() stereo {
	if e.delay != e.wanted && !e.splice.active() {
		e.before, e.delay = e.delay, e.wanted
		e.splice.start()
	}
	heard := e.tape.read(e.delay)
	if e.splice.active() {
		share, old := e.splice.step(), e.tape.read(e.before)
		heard.left += share * (old.left - heard.left)
		heard.right += share * (old.right - heard.right)
	}
	return heard
}

func (e *echo) reset() {
	e.tape.erase()
	e.repeat = stereo{}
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

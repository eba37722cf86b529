package claphost

import (
	"encoding/binary"
	"time"

	"github.com/sideband-synth/sideband/engine"
)

// realTimeLevel is the priority that JACK gives its clients by default.
const realTimeLevel = 5

// A Run is a stretch of blocks that every instance plays. Its events' frames count from its start.
type Run struct {
	Live   bool // each block waits for its time, as on a sound card; an export does not
	Frames int
	Sizes  []int // of the blocks, taken in turn
	Events []engine.Event
	Moves  []Move
}

// A Move sets a parameter.
type Move struct {
	Frame, ID int
	Value     float64
}

// A Result is what a run has played.
type Result struct {
	Sound  [2][]float32 // the first instance's left and right, with its latency
	Blocks []Block
}

// A Block is the record of one call of each instance. The C type of that name has the same fields.
type Block struct {
	Frames int64
	Calls  time.Duration // spent in the instances
	Late   time.Duration // from its deadline in real time to its end, so negative if it was in time
	Silent int64         // how many instances ended it in silence
}

// RealTime gives the audio thread real-time priority, and reports whether the system allows that.
func (h *Host) RealTime() bool { return h.ask("priority", realTimeLevel) == "1" }

// Transport sets the song's tempo and position for the next run. It starts stopped, at 120 and on beat 0.
func (h *Host) Transport(playing bool, bpm, beat float64) {
	h.ask("transport", digit(playing), bpm, beat)
}

// Play plays a run to its end.
func (h *Host) Play(run Run) Result {
	h.Begin(run)
	return h.Finish()
}

// Begin starts a run on the audio thread, and returns at once. Finish must follow.
func (h *Host) Begin(run Run) {
	for _, e := range run.Events {
		if e.SysEx == "" {
			h.ask("midi", e.Frame, e.Status, e.Data1, e.Data2)
			continue
		}
		words := []any{"sysex", e.Frame, len(e.SysEx) + 2}
		for _, b := range []byte("\xF0" + e.SysEx + "\xF7") {
			words = append(words, b)
		}
		h.ask(words...)
	}
	for _, m := range run.Moves {
		h.ask("automate", m.Frame, m.ID, m.Value)
	}
	words := []any{"start", digit(run.Live), run.Frames}
	for _, size := range run.Sizes {
		words = append(words, size)
	}
	h.ask(words...)
}

// Progress is how many frames the run has played.
func (h *Host) Progress() (frames int) {
	h.scan(h.ask("progress"), "%d", &frames)
	return frames
}

// Reach waits until the run has played some frames.
func (h *Host) Reach(frames int) {
	h.failer.Helper()
	for began := time.Now(); h.Progress() < frames; time.Sleep(2 * time.Millisecond) {
		if time.Since(began) > patience {
			h.failer.Fatalf("the run stands at frame %d, and has not reached %d", h.Progress(), frames)
		}
	}
}

// Finish waits for the run's end.
func (h *Host) Finish() Result {
	h.ask("finish")
	samples := readAll[float32](h, "sound")
	frames := len(samples) / 2
	return Result{[2][]float32{samples[:frames], samples[frames:]}, readAll[Block](h, "blocks")}
}

func readAll[T any](h *Host, name string) []T {
	data := h.read(name)
	items := make([]T, len(data)/binary.Size(new(T)))
	_, err := binary.Decode(data, binary.NativeEndian, items)
	h.check(err)
	return items
}

func digit(yes bool) int {
	if yes {
		return 1
	}
	return 0
}

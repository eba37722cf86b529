package effect

import "math"

// seamSeconds is how long the oldest sound on an echoTape takes to fade in.
const seamSeconds = 0.01

// An echoTape is a ring of pairs that takes up only as much of its room as the delays
// have needed since it was erased. The rest of its memory stays untouched. It counts in frames.
type echoTape struct {
	room     []float32
	length   int
	position int // where the next frame is written
	needed   int // the ring grows to this length, as the position reaches its end
	seam     int
	// wrapped says that the oldest frame may lie in the middle of a sound.
	wrapped bool
}

func newEchoTape(longest int, rate float64) echoTape {
	seam := int(seamSeconds * rate)
	return echoTape{room: make([]float32, 2*(longest+seam)), seam: seam}
}

// makeRoom has the tape keep its sound for at least a delay.
func (t *echoTape) makeRoom(frames int) { t.needed = frames + t.seam }

// head returns where the next frames are written, as far as they lie in a row.
func (t *echoTape) head() []float32 {
	if t.position == t.length && t.length >= t.needed {
		t.position, t.wrapped = 0, true
	}
	if t.position == t.length {
		return t.room[2*t.position : 2*t.needed]
	}
	return t.room[2*t.position : 2*t.length]
}

// noEcho is what is heard from further back than the tape has kept.
var noEcho pairs

// read comes after head. It returns what was written some frames before each of those, as far as that lies in a row.
func (t *echoTape) read(delay int) []float32 {
	switch start := t.position - delay; {
	case delay > t.length && t.position == t.length:
		return noEcho[:2*min(delay-t.length, segmentFrames)]
	case delay > t.length:
		return noEcho[:]
	case start < 0:
		return t.room[2*(start+t.length) : 2*t.length]
	default:
		return t.room[2*start:]
	}
}

func (t *echoTape) advance(frames int) {
	t.position += frames
	t.length = max(t.length, t.position)
}

// seamGain returns how much will be heard of a delay, some frames from now.
func (t *echoTape) seamGain(delay int, frames float64) float64 {
	length := math.Max(float64(t.length), math.Min(float64(t.position)+frames, float64(t.needed)))
	if spare := length - float64(delay); spare < float64(t.seam) && t.wrapped {
		return SmoothStep(math.Max(spare, 0) / float64(t.seam))
	}
	return 1
}

func (t *echoTape) blank() bool { return t.length == 0 }
func (t *echoTape) erase()      { t.length, t.position, t.wrapped = 0, 0, false }

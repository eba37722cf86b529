package effect

// seamSeconds is how long the oldest sound on an echoTape takes to fade in.
const seamSeconds = 0.01

// An echoTape is a stereo ring that takes up only as much of its room as the delays
// have needed since it was erased. The rest of its memory stays untouched.
type echoTape struct {
	ring     []stereo
	position int // where the next frame is written
	needed   int // the ring grows to this length, as the position reaches its end
	seam     int // frames
	// wrapped says that the oldest frame may lie in the middle of a sound.
	wrapped bool
}

type stereo struct{ left, right float32 }

func newEchoTape(longest int, rate float64) echoTape {
	seam := int(seamSeconds * rate)
	return echoTape{ring: make([]stereo, 0, longest+seam), seam: seam}
}

// makeRoom has the tape keep its sound for at least a delay.
func (t *echoTape) makeRoom(frames int) { t.needed = frames + t.seam }

func (t *echoTape) write(x stereo) {
	if t.position == len(t.ring) {
		if len(t.ring) < t.needed {
			t.ring = t.ring[:len(t.ring)+1]
		} else {
			t.position, t.wrapped = 0, true
		}
	}
	t.ring[t.position] = x
	t.position++
}

// read gives what was written one or more frames ago, or silence if the tape has not kept it.
func (t *echoTape) read(frames int) stereo {
	spare := len(t.ring) - frames
	if spare < 0 {
		return stereo{}
	}
	i := t.position - frames
	if i < 0 {
		i += len(t.ring)
	}
	x := t.ring[i]
	if spare < t.seam && t.wrapped {
		gain := SmoothStep(float32(spare) / float32(t.seam))
		return stereo{gain * x.left, gain * x.right}
	}
	return x
}

func (t *echoTape) blank() bool { return len(t.ring) == 0 }
func (t *echoTape) erase()      { t.ring, t.position, t.wrapped = t.ring[:0], 0, false }

package effect

import "math"

// hushSeconds is the length of each of a hush's fades.
const hushSeconds = 0.005

// Hush cuts off every tail within milliseconds, without a click. What is played
// meanwhile is heard dry.
func (c *Chain) Hush() {
	for i := range c.slots {
		if s := &c.slots[i]; s.rings {
			s.interrupt()
			s.hush.start()
		}
	}
}

// A hush empties a stage that rings. It fades the stage's output out, waits as long again
// for the last of the faded voices to pass, and resets the stage. Then it fades the input
// in, or a note that has begun meanwhile would start its echo with a step.
type hush struct {
	fadeFrames int
	untilReset int // frames; 0 when no reset is due
	// How far the input and the output are open, from 0 to fadeFrames.
	in, out int
}

func newHush(rate float64) hush {
	frames := int(hushSeconds * rate)
	return hush{fadeFrames: frames, in: frames, out: frames}
}

// start begins a hush. During another, the fades go on from where they are and the reset is put off.
func (h *hush) start() { h.untilReset = 2 * h.fadeFrames }

func (h *hush) active() bool { return h.untilReset > 0 || h.in < h.fadeFrames }

// toCorner returns the frames until a fade ends or the reset is due.
func (h *hush) toCorner() int {
	frames := math.MaxInt
	for _, left := range [...]int{h.untilReset, min(h.out, h.untilReset), h.fadeFrames - h.in} {
		if left > 0 {
			frames = min(frames, left)
		}
	}
	return frames
}

// gainsAfter returns the shares of the stage's input and output that pass, some frames from now.
func (h *hush) gainsAfter(frames float64) (in, out float64) {
	whole, open := float64(h.fadeFrames), float64(h.out)
	if h.untilReset > 0 {
		open = max(open-frames, 0)
	}
	return SmoothStep(min(float64(h.in)+frames, whole) / whole), SmoothStep(open / whole)
}

// advance moves on by at most toCorner frames.
func (h *hush) advance(frames int) {
	h.in = min(h.in+frames, h.fadeFrames)
	if h.untilReset > 0 {
		h.out, h.untilReset = max(h.out-frames, 0), h.untilReset-frames
	}
}

// resetIfDue empties the stage once the wait is over. With no input it is then silent, so its output can open at once.
func (h *hush) resetIfDue(s stage) {
	if h.untilReset == 0 && h.out < h.fadeFrames {
		s.reset()
		h.in, h.out = 0, h.fadeFrames
	}
}

// finish does at once all that is left to do.
func (h *hush) finish(s stage) {
	h.advance(h.untilReset)
	h.resetIfDue(s)
	h.in = h.fadeFrames
}

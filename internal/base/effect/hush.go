package effect

// hushSeconds is the length of each of a hush's fades.
const hushSeconds = 0.005

// Hush cuts off every tail within milliseconds, without a click. What is played
// meanwhile is heard dry.
func (c *Chain) Hush() {
	for i := range c.slots {
		if s := &c.slots[i]; s.rings {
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

// step advances one frame.
func (h *hush) step(s stage) {
	h.in = min(h.in+1, h.fadeFrames)
	if h.untilReset == 0 {
		return
	}
	h.out = max(h.out-1, 0)
	h.untilReset--
	if h.untilReset == 0 {
		s.reset()
		// An empty stage with no input is silent, so its output can open at once.
		h.in, h.out = 0, h.fadeFrames
	}
}

// gains returns the shares of the stage's input and output that pass.
func (h *hush) gains() (in, out float32) {
	frames := float32(h.fadeFrames)
	return SmoothStep(float32(h.in) / frames), SmoothStep(float32(h.out) / frames)
}

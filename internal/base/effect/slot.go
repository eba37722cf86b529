package effect

import (
	"slices"

	"github.com/sideband-synth/sideband/internal/base/kernel"
)

// rungOut is the level, -140 dBFS, under which a stage that is switched off has ended its tail.
const rungOut = 1e-7

// A slot is an effect's place in a chain. It runs the effect in segments, whose ends depend on
// what has been set and never on where a buffer ends.
type slot struct {
	*definition
	stage
	// turner is the stage again if it has motors, and synced if it follows the tempo. Asking
	// an interface for another may lock and allocate, so that is not left to the audio thread.
	turner turner
	synced synced
	reverb *reverb // likewise
	hush   hush
	moving bool // one of its knobs is on its way

	// done of the segment's frames have been played. A brief one is never cut short.
	frames, done int
	brief        bool
	// Unless open, these are the shares of the sound that go into the stage, come out of it, and go around it.
	open            bool
	in, out, around kernel.Curve

	// resting says that it is switched off and has rung out, so it is not run. Until then, peaks
	// are of its output in this segment, and quietFrames counts the segments without any.
	resting     bool
	peaks       [kernel.MaxLanes]float32
	quietFrames int
}

// interrupt has what was just set act on the next frame, or after a brief segment that is under way.
func (s *slot) interrupt() {
	if !s.brief {
		s.endSegment()
	}
}

func (s *slot) endSegment() {
	if s.resting && s.turner != nil && s.done > 0 {
		s.skip(int64(s.done))
	}
	s.quietFrames += s.done
	if s.open || s.in != (kernel.Curve{}) || slices.Max(s.peaks[:]) >= rungOut {
		s.quietFrames = 0
	}
	s.frames, s.done, s.brief, s.peaks = 0, 0, false, [kernel.MaxLanes]float32{}
}

func (c *Chain) processSlot(s *slot, left, right []float32) {
	for len(left) > 0 {
		if s.done == s.frames {
			c.beginSegment(s)
		}
		frames := min(len(left), s.frames-s.done)
		switch {
		case s.open:
			s.process(left[:frames], right[:frames], s.done)
		case !s.resting:
			c.runGated(s, left[:frames], right[:frames])
		case s.reverb != nil:
			s.reverb.takeSend(frames)
		}
		s.done += frames
		left, right = left[frames:], right[frames:]
	}
}

// beginSegment lays out a slot's next segment.
func (c *Chain) beginSegment(s *slot) {
	s.endSegment()
	s.hush.resetIfDue(s.stage)
	if s.resting && s.moving {
		s.skip(0) // so that it wakes with all that has been set meanwhile
	}
	longest, brief := s.longest()
	s.frames, s.brief = longest, brief || s.moving || s.hush.active()
	if s.brief {
		s.frames = min(longest, briefFrames(c.rate), s.hush.toCorner())
	}
	on := c.planKnobs(s)
	s.open = on == points{1, 1, 1, 1} && !s.hush.active()
	if !s.open {
		s.planGates(on)
	}
	switch {
	case on != points{}:
		s.resting = false
	case !s.resting && s.quietFrames > s.memoryFrames():
		s.resting = true
		s.skip(0)
	}
	if !s.resting {
		s.plan(s.frames)
	}
}

// planKnobs tunes the stage for the places of its segment, if any knob moves, and returns its on switch at each.
func (c *Chain) planKnobs(s *slot) (on points) {
	moving := s.moving
	for i := range on {
		if moving && i > 0 {
			c.moveKnobs(s, places[1]*float64(s.frames))
		}
		on[i] = c.switchOf(s)
	}
	return on
}

func (c *Chain) switchOf(s *slot) float64 {
	if !s.table.switched {
		return 1
	}
	return c.values[s.table.on]
}

// planGates also moves the hush on.
func (s *slot) planGates(on points) {
	var in, out, around points
	for i, x := range places {
		in[i], out[i] = s.hush.gainsAfter(x * float64(s.frames))
		in[i] *= on[i]
		around[i] = 1 - in[i]*out[i]
	}
	s.in, s.out, s.around = in.curve(s.frames), out.curve(s.frames), around.curve(s.frames)
	s.hush.advance(s.frames)
}

// runGated sends as much of the sound through a stage as its on switch and a hush let in, and
// the rest around it. So a stage that is switched off rings out, and keeps nothing stale.
func (c *Chain) runGated(s *slot, left, right []float32) {
	k, sounds := c.kernels, [...][]float32{left, right}
	for i, sound := range sounds {
		k.Scale(c.dry[i][:len(sound)], sound, &s.around, s.done)
		k.Scale(sound, sound, &s.in, s.done)
	}
	if s.reverb != nil {
		s.reverb.scaleSend(&s.in, len(left), s.done)
	}
	s.process(left, right, s.done)
	k.Peak(left, right, &s.peaks)
	for i, sound := range sounds {
		k.Scale(sound, sound, &s.out, s.done)
		k.Add(sound, c.dry[i][:])
	}
}

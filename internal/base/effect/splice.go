package effect

// spliceSeconds is how long a splice takes.
const spliceSeconds = 0.04

// A splice changes a delay by fading from the old length to the new. Unlike a sweep it
// bends no pitch, and whole frames need no interpolation, which would dull every pass.
type splice struct{ frames, remaining int }

func newSplice(rate float64) splice { return splice{frames: int(spliceSeconds * rate)} }

func (s *splice) start()          { s.remaining = s.frames }
func (s *splice) finish()         { s.remaining = 0 }
func (s *splice) active() bool    { return s.remaining > 0 }
func (s *splice) play(frames int) { s.remaining = max(s.remaining-frames, 0) }

// limit shortens a segment so that it ends with the splice.
func (s *splice) limit(frames int) int {
	if s.active() {
		return min(frames, s.remaining)
	}
	return frames
}

// oldShare is the old length's over the next segment.
func (s *splice) oldShare(frames int) (share points) {
	for i := 0; i < len(places) && s.active(); i++ {
		share[i] = SmoothStep((float64(s.remaining) - places[i]*float64(frames)) / float64(s.frames))
	}
	return share
}

// SmoothStep goes from 0 to 1 along an S, which has no corners to be heard.
func SmoothStep[F float32 | float64](x F) F { return x * x * (3 - 2*x) }

package voice

import "math"

// A glide is a straight line in semitones from the note's own pitch.
type glide struct {
	from, to   float64
	start, end int64
}

func (g *glide) at(frame int64) float64 {
	if frame >= g.end {
		return g.to
	}
	return lerp(g.from, g.to, float64(frame-g.start)/float64(g.end-g.start))
}

// Hz is the frequency that the note's glide has reached, before the patch's transposition and any bend.
func (v *Voice) Hz() float64 { return v.hz * semitones(v.glide.at(v.pool.now)) }

// MaySlide reports whether the note's layers could play another key.
func (v *Voice) MaySlide(key int) bool { return v.program.maySlide(v.key, key) }

// Slide takes the sounding note to another key without a new attack.
func (v *Voice) Slide(key int, hz float64, frames int64) {
	now := v.pool.now
	v.key = key
	v.glide = glide{v.glide.at(now), 12 * math.Log2(hz/v.hz), now, now + max(frames, v.pool.smoothFrames)}
	v.parametersChanged()
	v.interrupt()
}

package effect

import "github.com/sideband-synth/sideband/internal/base/kernel"

// segmentFrames is the longest segment of most stages, and so the size of their working space.
const segmentFrames = 128

// sweepFrames is the longest segment, 3 ms at most, over which a cubic follows a rotor or an LFO.
func sweepFrames(rate float64) int {
	const longestSeconds = 0.003
	return min(max(int(longestSeconds*rate)/kernel.MaxLanes, 1)*kernel.MaxLanes, segmentFrames)
}

// briefFrames is the length of a segment, 1 ms or so, while a knob moves.
func briefFrames(rate float64) int { return min(sweepFrames(rate), 3*kernel.MaxLanes) }

// pairs is room for a segment's frames, each as its left sample and then its right.
type pairs [2*segmentFrames + kernel.Slack]float32

// of fills it with some frames, made safe to keep.
func (p *pairs) of(k *kernel.Set, left, right []float32) []float32 {
	k.Zip(left, right, p[:])
	return p[:2*len(left)]
}

// places are the shares of a segment at which its curves are worked out, and points the values there.
var places = points{0, 1.0 / 3, 2.0 / 3, 1}

type points [4]float64

func (p *points) arc() kernel.Arc { return kernel.Through(p[0], p[1], p[2], p[3]) }

// fit has a curve pass through the points, over some frames.
func (p *points) fit(c *kernel.Curve, frames int) { c.Set(p.arc(), 1/float64(frames)) }

// curve is fit for where speed does not matter: a returned array is slow to read.
func (p points) curve(frames int) (c kernel.Curve) {
	p.fit(&c, frames)
	return c
}

// A course is something that a stage's knobs set, at the places of its next segment.
type course[T any] [len(places)]T

// add takes the value for the next place. Before a segment, tune gives all but the first, or none.
func (c *course[T]) add(value T) { c[1], c[2], c[3] = c[2], c[3], value }

func (c *course[T]) latest() *T { return &c[len(c)-1] }

// settle has it stay at the latest value.
func (c *course[T]) settle() { c[0], c[1], c[2] = c[3], c[3], c[3] }

// next returns the segment's course, and starts that of the one after.
func (c *course[T]) next() course[T] {
	planned := *c
	c.settle()
	return planned
}

// curve follows one number of the course over some frames.
func (c *course[T]) curve(frames int, of func(T) float64) kernel.Curve {
	return points{of(c[0]), of(c[1]), of(c[2]), of(c[3])}.curve(frames)
}

package effect

import (
	"github.com/sideband-synth/sideband/internal/base/kernel"
	"github.com/sideband-synth/sideband/internal/base/param"
)

var (
	chorusTable  = &Table{Name: "chorus", Title: "Chorus"}
	chorusEffect = definition{table: chorusTable, build: newChorus}

	chorusOn    = chorusTable.onSwitch(1501)
	chorusRate  = chorusTable.knob(gentle, lfoRate(1502, "0.6"))
	chorusDepth = chorusTable.knob(gentle, param.Number(1503, "depth", param.Amount, 0, 1, "0.6", "How far the delay is swept; at 1, from 1 to 7 ms"))
	chorusMix   = chorusTable.knob(quick, param.Number(1504, "mix", param.Amount, 0, 1, "0.5", "From dry, through the deepest chorus at 0.5, to vibrato"))
)

// The delay's centre, and its swing to either side at full depth. The default depth
// gives the 3.6 ms from end to end that a Juno-60 has.
const (
	chorusCentreSeconds = 0.004
	chorusSwingSeconds  = 0.003
)

// chorus adds a delayed copy to each channel. One delay grows as the other shrinks, so one
// copy is flat while the other is sharp, and the pitch as a whole stays true.
type chorus struct {
	rate        float64
	lfo         lfo
	swingFrames course[float64]
	blend       trebleBlend
	line        *fineDelay
	taps        [2]tap
	onlyCopies  bool // leaves the dry sound out, bass and all

	pairs, treble *pairs
}

func newChorus(kernels *kernel.Set, rate float64) stage {
	longest := (chorusCentreSeconds + chorusSwingSeconds) * rate
	return &chorus{
		rate: rate, blend: newTrebleBlend(kernels, rate), line: newFineDelay(kernels, longest), pairs: new(pairs), treble: new(pairs),
	}
}

func (c *chorus) tune(v *knobValues) {
	c.lfo.speed.add(radiansPerFrame(v[chorusRate], c.rate))
	c.swingFrames.add(v[chorusDepth] * chorusSwingSeconds * c.rate)
	c.blend.tune(v[chorusMix], 1)
}

func (c *chorus) longest() (int, bool) { return sweepFrames(c.rate), false }

func (c *chorus) plan(frames int) {
	wet, swing := c.blend.plan(frames), c.swingFrames.next()
	_, sin := c.lfo.plan(frames)
	var left, right points
	for i := range places {
		centre, offset := chorusCentreSeconds*c.rate, swing[i]*roundedTriangle(sin[i])
		left[i], right[i] = centre+offset, centre-offset
	}
	c.line.plan(&c.taps, &wet, [...]points{left, right}, frames)
}

func (c *chorus) process(left, right []float32, from int) {
	k := c.line.kernels
	pairs := c.pairs.of(k, left, right)
	treble := c.treble[:len(pairs)]
	c.blend.filters.split(treble, pairs, pairs, from)
	c.line.write(treble)
	if c.onlyCopies {
		clear(left)
		clear(right)
	} else {
		k.Unzip(left, right, pairs)
	}
	c.line.read(left, 0, &c.taps[0], from)
	c.line.read(right, 1, &c.taps[1], from)
	c.lfo.play(len(left))
}

func (c *chorus) reset() {
	c.lfo.reset()
	c.skip(0)
}

func (c *chorus) skip(frames int64) {
	c.lfo.skip(frames)
	c.swingFrames.settle()
	c.blend.reset()
	c.line.erase()
}

func (c *chorus) follow(other stage) { c.lfo.follow(other.(*chorus).lfo) }

func (c *chorus) memoryFrames() int { return c.line.memoryFrames() }

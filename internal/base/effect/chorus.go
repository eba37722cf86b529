package effect

import "github.com/sideband-synth/sideband/internal/base/param"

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
	lfo         motor
	swingFrames float64
	blend       trebleBlend
	left, right chorusChannel
	onlyCopies  bool // leaves the dry sound out, bass and all
}

type chorusChannel struct {
	bass stateVariable
	line fineDelay
}

func newChorus(rate float64) stage {
	longest := (chorusCentreSeconds + chorusSwingSeconds) * rate
	return &chorus{
		rate: rate, lfo: newLFO(), blend: newTrebleBlend(rate),
		left: chorusChannel{line: newFineDelay(longest)}, right: chorusChannel{line: newFineDelay(longest)},
	}
}

func (c *chorus) tune(v *knobValues) {
	c.lfo.target = radiansPerFrame(v[chorusRate], c.rate)
	c.swingFrames = v[chorusDepth] * chorusSwingSeconds * c.rate
	c.blend.set(v[chorusMix], 1)
}

func (c *chorus) process(left, right []float32) {
	right = right[:len(left)]
	centre := chorusCentreSeconds * c.rate
	for i := range left {
		c.lfo.step()
		swing := c.swingFrames * roundedTriangle(c.lfo.sin)
		left[i], right[i] = c.play(&c.left, left[i], centre+swing), c.play(&c.right, right[i], centre-swing)
	}
}

func (c *chorus) play(channel *chorusChannel, sample float32, delayFrames float64) float32 {
	dry, treble := c.blend.split(&channel.bass, sample)
	if c.onlyCopies {
		dry = 0
	}
	return float32(flush(dry + c.blend.wet*channel.line.step(treble, delayFrames)))
}

func (c *chorus) reset() {
	c.lfo.reset()
	c.erase()
}

func (c *chorus) skip(frames int64) {
	c.lfo.skip(frames)
	c.erase()
}

func (c *chorus) erase() {
	c.left.bass, c.right.bass = stateVariable{}, stateVariable{}
	c.left.line.erase()
	c.right.line.erase()
}

func (c *chorus) follow(other stage) { c.lfo.follow(&other.(*chorus).lfo) }

func (c *chorus) memoryFrames() int { return c.left.line.memoryFrames() }

package voice

// A beatClock counts quarter notes, from a known one on a known frame.
type beatClock struct {
	beat, perFrame float64
	frame          int64
}

func (c *beatClock) at(frame int64) float64 { return c.beat + c.perFrame*float64(frame-c.frame) }

// SetTempo gives the LFOs that are timed in beats a tempo, in quarter notes a minute. It starts
// at 120, and Reset keeps it.
func (p *Pool) SetTempo(bpm float64) {
	perFrame := bpm / (60 * p.rate)
	if perFrame == p.beats.perFrame {
		return
	}
	p.beats = beatClock{beat: p.beats.at(p.now), perFrame: perFrame, frame: p.now}
	for _, v := range p.active {
		for i := range v.layers[:v.used] {
			if v.layers[i].lfoSpeed.beats != 0 {
				v.parametersChanged()
				v.interrupt()
				break
			}
		}
	}
}

// SetBeat says which quarter note the present frame is on. A free LFO that is timed in
// beats keeps in step with that count.
func (p *Pool) SetBeat(beat float64) { p.beats.beat, p.beats.frame = beat, p.now }

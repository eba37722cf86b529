package voice

import "math"

// A LayerTrace is the course of one layer through a note.
type LayerTrace struct {
	// Name is the prefix of the layer's keys in the patch, or the name of an organ's part.
	Name string
	// Wave is the modulator at a phase in turns, or in true FM its integral. It is nil for noise.
	Wave func(turns float64) float64
	// Oversampling is the highest multiple of the rate that the layer needed.
	Oversampling int
	// Points begin when the layer does, which for an organ's second click is at key-up.
	Points []TracePoint
	// CarrierHz and ModulatorHz are the frequencies before the pitch envelope, the LFO and unison.
	CarrierHz, ModulatorHz float64
	// Copies is nil without unison. With it the copies sound in place of the layer's own
	// operators. They run from flat to sharp, and each has a point for each of Points.
	Copies [][]CopyPoint
}

// A TracePoint is a control point. All but the phases move in straight lines to the next.
type TracePoint struct {
	Seconds, Amp, Index, Pan     float64
	CarrierHz, ModulatorHz       float64
	CarrierTurns, ModulatorTurns float64
	// PitchSemitones is what the pitch envelope adds. The frequencies include it.
	PitchSemitones float64
	// CutoffHz and Q are 0 in a layer with no filter.
	CutoffHz, Q float64
}

// A CopyPoint is one unison copy at a control point. Its Pan adds to the layer's.
type CopyPoint struct {
	CarrierHz, ModulatorHz       float64
	CarrierTurns, ModulatorTurns float64
	Pan                          float64
}

// Trace plays one note in a pool of its own, and returns its layers' control
// points. The key lifts at holdFrames, and the trace ends by maxFrames. It
// allocates, so it is not for the audio thread.
func Trace(note Note, rate float64, seed uint64, holdFrames, maxFrames int64) ([]LayerTrace, error) {
	pool, err := NewPool(rate, 1, seed)
	if err != nil {
		return nil, err
	}
	note.Bus = pool.NewBus()
	v := pool.Start(&note)
	var traces []LayerTrace
	var left, right [MaxFrames]float32
	for now := pool.now; now < maxFrames && len(pool.active) > 0; now = pool.now {
		next := now + MaxFrames
		keyUp := maxFrames
		if now < holdFrames {
			next, keyUp = min(next, holdFrames), holdFrames
		} else {
			v.Release()
		}
		for i := range v.used {
			if i == len(traces) {
				traces = append(traces, LayerTrace{}) // a layer may join as late as key-up
			}
			l := &v.layers[i]
			if !l.ended && l.until == now {
				l.plan(v, now)
				traces[i].recordSegment(l, rate, now, min(maxFrames, keyUp))
			}
			if !l.ended {
				next = min(next, l.until)
			}
		}
		pool.Render(int(next - now))
		note.Bus.Drain(left[:next-now], right[:next-now])
	}
	return traces, nil
}

// recordSegment records a segment's first control point. In a curved one, it goes on with as many
// as straight lines would need, up to a frame.
func (t *LayerTrace) recordSegment(l *layer, rate float64, start, end int64) {
	t.record(l, rate, start)
	for now := start + l.straightFrames; now < min(l.until, end); now += l.straightFrames {
		ahead := *l
		if l.extras != nil {
			ahead.extras = new(*l.extras)
		}
		ahead.catchUp(now)
		t.record(&ahead, rate, now)
	}
}

func (t *LayerTrace) record(l *layer, rate float64, now int64) {
	if t.Wave == nil && !l.pair.noise {
		t.Wave = l.wave.At
	}
	t.Name, t.Oversampling = l.pair.name, max(t.Oversampling, 1<<l.shift)
	s := &l.ramp.to
	t.CarrierHz, t.ModulatorHz = s.carrier*rate, s.modulator*rate
	p := TracePoint{
		Seconds: float64(now) / rate, Amp: l.from.amp, Index: l.from.index, Pan: l.from.pan,
		CarrierHz: l.from.carrier * rate, ModulatorHz: l.from.modulator * rate,
		CarrierTurns: l.carrierTurns, ModulatorTurns: l.modulatorTurns,
		CutoffHz: l.from.cutoff * rate, Q: l.from.q,
	}
	if l.extras != nil {
		p.PitchSemitones = s.pitchSemitones * l.extras.pitch.Level(s.pitchSustain)
	}
	t.Points = append(t.Points, p)
	if l.inUnison() {
		t.recordCopies(l.extras.copies[:l.extras.count], &p)
	}
}

func (t *LayerTrace) recordCopies(copies []unisonCopy, p *TracePoint) {
	if t.Copies == nil {
		t.Copies = make([][]CopyPoint, len(copies))
	}
	for i, c := range copies {
		t.Copies[i] = append(t.Copies[i], CopyPoint{
			CarrierHz: c.from.ratio * p.CarrierHz, ModulatorHz: c.from.ratio * p.ModulatorHz,
			CarrierTurns: c.carrierTurns, ModulatorTurns: c.modulatorTurns,
			Pan: math.Atan2(c.from.side, c.from.mid) * 4 / math.Pi,
		})
	}
}

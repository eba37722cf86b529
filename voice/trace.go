package voice

// A LayerTrace is the course of one layer through a note.
type LayerTrace struct {
	// Name is the prefix of the layer's keys in the patch, or the name of an organ's part.
	Name string
	// Wave is the modulator at a phase in turns, or in true FM its integral. It is nil for noise.
	Wave func(turns float64) float64
	// Oversampling is the highest multiple of the rate that the layer needed.
	Oversampling int
	Points       []TracePoint
}

// A TracePoint is a control point. All but the phases move in straight lines to the next.
type TracePoint struct {
	Seconds, Amp, Index, Pan     float64
	CarrierHz, ModulatorHz       float64
	CarrierTurns, ModulatorTurns float64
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
	traces := make([]LayerTrace, v.used)
	var left, right [MaxFrames]float32
	for now := pool.now; now < maxFrames && len(pool.active) > 0; now = pool.now {
		next := now + MaxFrames
		if now < holdFrames {
			next = min(next, holdFrames)
		} else {
			v.Release()
		}
		for i := range traces {
			l := &v.layers[i]
			if !l.ended && l.until == now {
				l.plan(v, now)
				traces[i].record(l, pool)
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

func (t *LayerTrace) record(l *layer, pool *Pool) {
	if table := l.wave; t.Wave == nil && !l.pair.noise {
		t.Wave = func(turns float64) float64 { return pool.mixer.waveAt(table, turns) }
	}
	t.Name, t.Oversampling = l.pair.name, max(t.Oversampling, 1<<l.shift)
	t.Points = append(t.Points, TracePoint{
		Seconds: float64(pool.now) / pool.rate, Amp: l.from.amp, Index: l.from.index, Pan: l.from.pan,
		CarrierHz: l.from.carrier * pool.rate, ModulatorHz: l.from.modulator * pool.rate,
		CarrierTurns: l.carrierTurns, ModulatorTurns: l.modulatorTurns,
	})
}

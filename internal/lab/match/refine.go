package match

import (
	"bytes"
	"math"
	"slices"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	// settledShare is the fall in error, as a share of it, at which refinement stops.
	settledShare = 0.004
	// faintShare of the loudest cell is where the cells that steer refinement end.
	faintShare = 0.004
	// A point of an envelope must be worth so much error to stay.
	worthAPoint = 0.002
)

// refine moves the numbers of the layers from first on, by the method of Levenberg and Marquardt.
func (f *fitter) refine(t trial, first, rounds int) trial {
	damping := 0.01
	for range rounds {
		normal, gradient := f.linearise(t.model, first)
		before := t.error
		for attempt := 0; t.error == before && attempt < 3; attempt++ {
			dampings := []float64{damping / 4, damping * 3}
			trials := parallel(len(dampings), func(i int) trial { return f.try(stepped(t.model, first, normal, gradient, dampings[i])) })
			for i, next := range trials {
				if next.error < t.error {
					t, damping = next, dampings[i]
				}
			}
			if t.error == before {
				damping *= 50
			}
		}
		if before-t.error < settledShare*before || t.error < worthAPoint {
			break
		}
	}
	return t
}

// linearise returns JᵀJ and Jᵀr, where J is how each cell of the spectrogram
// answers to a step of each number, and r is what each cell lacks.
func (f *fitter) linearise(m model, first int) (*mat.SymDense, *mat.VecDense) {
	layers := parallel(len(m.layers), func(i int) []complex128 { return f.spectrogram(m.alone(i)) })
	whole := make([]complex128, len(f.coarseRecorded))
	for _, l := range layers {
		cmplxs.Add(whole, l)
	}
	played := magnitudes(whole)
	var cells []int
	var lack []float64
	faint := faintShare * slices.Max(f.coarseRecorded)
	for cell, level := range played {
		if level > faint || f.coarseRecorded[cell] > 4*faint {
			cells, lack = append(cells, cell), append(lack, f.coarseRecorded[cell]-level)
		}
	}
	columns := parallel(len(m.numbers(first)), func(n int) []float64 {
		moved := m.clone()
		number := moved.numbers(first)[n]
		*number.value += number.step
		sums := make([]complex128, len(cells))
		for i, base := range layers {
			if gains := f.frameGains(m.alone(i), moved.alone(i)); gains != nil {
				for row, cell := range cells {
					sums[row] += base[cell] * complex(gains[cell/f.coarse.bins], 0)
				}
				continue
			}
			if !sameSound(m.alone(i), moved.alone(i)) {
				base = f.spectrogram(moved.alone(i))
			}
			for row, cell := range cells {
				sums[row] += base[cell]
			}
		}
		column := magnitudes(sums)
		for row, cell := range cells {
			column[row] -= played[cell]
		}
		return column
	})
	normal, gradient := mat.NewSymDense(len(columns), nil), mat.NewVecDense(len(columns), nil)
	parallel(len(columns), func(i int) bool {
		gradient.SetVec(i, floats.Dot(columns[i], lack))
		for j := i; j < len(columns); j++ {
			normal.SetSym(i, j, floats.Dot(columns[i], columns[j]))
		}
		return true
	})
	return normal, gradient
}

// frameGains returns what a step multiplies each frame of a wave by, which saves playing it again. It returns
// nil unless the step moves only the amplitude, and that after the attack, whose shape widens the partials.
func (f *fitter) frameGains(m, moved model) []float64 {
	const attackPoints, looks = 2, 16
	before, after := m.layers[0].amp, moved.layers[0].amp
	if !m.layers[0].isWave() || slices.Equal(before.points, after.points) || !slices.Equal(before.points[:attackPoints], after.points[:attackPoints]) {
		return nil
	}
	gains := make([]float64, len(f.coarseRecorded)/f.coarse.bins)
	for frame := range gains {
		var was, is float64
		for i := 0; i < windowFrames; i += windowFrames / looks {
			if seconds := f.coarse.seconds(frame) + float64(i-windowFrames/2)/rate; seconds >= 0 {
				was, is = was+f.coarse.window[i]*before.at(seconds), is+f.coarse.window[i]*after.at(seconds)
			}
		}
		gains[frame] = is / was
	}
	return gains
}

func sameSound(a, b model) bool {
	return a.life == b.life && a.level() == b.level() && bytes.Equal(a.write(exact), b.write(exact))
}

// stepped solves the damped equations, and moves each number as far as its bounds allow.
func stepped(m model, first int, normal *mat.SymDense, gradient *mat.VecDense, damping float64) model {
	size := gradient.Len()
	damped := mat.NewSymDense(size, nil)
	damped.CopySym(normal)
	// A number that hardly matters must not be free to run off.
	floor := 1e-3 * mat.Trace(normal) / float64(size)
	for i := range size {
		damped.SetSym(i, i, normal.At(i, i)+damping*(normal.At(i, i)+floor))
	}
	var factors mat.Cholesky
	var steps mat.VecDense
	if !factors.Factorize(damped) || factors.SolveVecTo(&steps, gradient) != nil {
		return m
	}
	m = m.clone()
	for i, n := range m.numbers(first) {
		*n.value = min(max(*n.value+steps.AtVec(i)*n.step, n.low), n.high)
	}
	return m
}

// varied returns the best of a trial and some changes to its newest layer.
func (f *fitter) varied(t trial, others []complex128, count int, change func(l *layer, n int)) trial {
	trials := parallel(count, func(n int) trial {
		m := t.model.clone()
		change(m.newest(), n)
		return f.tryNewest(m, others)
	})
	return best(append([]trial{t}, trials...), 1)[0]
}

// bestPhase adds a layer. Where it shares harmonics with the others, its phase
// decides whether it adds to them or cancels them.
func (f *fitter) bestPhase(m model, l layer, others []complex128) trial {
	t := f.tryNewest(m.with(l), others)
	if len(m.layers) == 0 {
		return t
	}
	return f.varied(t, others, 3, func(l *layer, n int) { l.degrees += 90 * float64(n+1) })
}

// tuneBeats searches for the rate and phase of the beats between sidebands that
// reflect close to others. The error has a valley for each beat, so refinement cannot find them.
func (f *fitter) tuneBeats(t trial, others []complex128) trial {
	l := t.model.newest()
	if _, beatHz := overlap(l.carrier, l.modulator); l.harmonic || beatHz > 2*mergeHz {
		return t
	}
	const steps = 12
	stepHz := 0.08 / math.Min(t.model.life.holdSeconds, 3)
	t = f.varied(t, others, 2*steps+1, func(l *layer, n int) { l.carrier += float64(n-steps) * stepHz })
	return f.varied(t, others, 5, func(l *layer, n int) { l.degrees += 30 * float64(n+1) })
}

// simplify drops the vibrato, the bend and the points that do too little.
func (f *fitter) simplify(t trial) trial {
	allowed := t.error + 3*worthAPoint
	for {
		simpler := t.model.simplifications()
		trials := parallel(len(simpler), func(i int) trial { return f.try(simpler[i]) })
		if len(trials) == 0 {
			return t
		}
		next := best(trials, 1)[0]
		if next.error > min(t.error+worthAPoint, allowed) || f.failure() != nil {
			return t
		}
		t = next
	}
}

// simplifications lists the models that have one thing less in the newest layer.
func (m model) simplifications() (simpler []model) {
	add := func(change func(*model)) {
		other := m.clone()
		change(&other)
		simpler = append(simpler, other)
	}
	if m.vibrato.cents > 0 {
		add(func(m *model) { m.vibrato = vibrato{} })
	}
	if m.bend.seconds > 0 {
		add(func(m *model) { m.bend = bend{} })
	}
	for i := 1; i < len(m.newest().amp.points)-1; i++ {
		add(func(m *model) { m.newest().amp = m.newest().amp.without(i) })
	}
	for i := 1; i < len(m.newest().brightness.points); i++ {
		add(func(m *model) { m.newest().brightness = m.newest().brightness.without(i) })
	}
	return simpler
}

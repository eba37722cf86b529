package match

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize"
)

const (
	// probesPerBin is how finely a frame is probed for a partial.
	probesPerBin = 4
	// lobeNorm is the norm of a partial's bins under Hann's window, over its peak.
	lobeNorm = 1.224744871391589
	// glanceFrames are enough to rank candidates by.
	glanceFrames = 16
	// meetHz is how near a sideband must be to a peak to stand for it.
	meetHz = 3

	maxCarrierHarmonic, maxModulatorHarmonic = 20, 8
)

// A target is a spectrogram to explain, in the form that the search reads.
type target struct {
	grid  grid
	topHz float64
	// probes has, for each frame and frequency, the length of the frame's projection
	// on a lone partial there. The vibrato and the bend are taken out.
	probes [][]float64
	power  []float64
	// glance lists frames that divide the power evenly.
	glance []int
	// allowedOutside is the share of a layer's power that may lie above the band,
	// where the error cannot see it but a listener can hear it.
	allowedOutside float64
}

func newTarget(g grid, levels []float64, m model, topHz float64) *target {
	lobe := func(bins float64) float64 {
		bins += 1e-9 // off the formula's poles
		return math.Abs(math.Sin(math.Pi*bins)/(math.Pi*bins*(1-bins*bins))) / lobeNorm
	}
	frames := slices.Collect(slices.Chunk(levels, g.bins))
	frames = frames[:min(len(frames), int(m.life.holdSeconds*rate)/g.hop+1)]
	t := &target{grid: g, topHz: topHz}
	t.probes = parallel(len(frames), func(i int) []float64 {
		probes, ratio := make([]float64, probesPerBin*g.bins), m.pitchRatio(g.seconds(i))
		for probe := range probes {
			centre := ratio * float64(probe) / probesPerBin
			for bin := max(int(centre)-1, 0); bin < min(int(centre)+3, g.bins); bin++ {
				probes[probe] += frames[i][bin] * lobe(float64(bin)-centre)
			}
		}
		return probes
	})
	for _, frame := range frames {
		t.power = append(t.power, floats.Dot(frame, frame)+1e-30)
	}
	sums := floats.CumSum(make([]float64, len(frames)), t.power)
	for i := range glanceFrames {
		frame, _ := slices.BinarySearch(sums, sums[len(sums)-1]*(float64(i)+0.5)/glanceFrames)
		t.glance = append(t.glance, frame)
	}
	return t
}

// explain returns, for each frame named and each index, the power that the pair
// explains at its best amplitude, and that amplitude.
func (t *target) explain(p pair, frames []int) (explained, amplitudes [][]float64) {
	set := p.spectra(t.topHz)
	found, worth := make([]float64, len(set.hz)), make([]float64, len(set.levels))
	for step := range worth {
		worth[step] = 1 - max(p.outside(step, t.topHz)-t.allowedOutside, 0)
	}
	for _, frame := range frames {
		for i, hz := range set.hz {
			found[i] = between(t.probes[frame], hz/binHz*probesPerBin)
		}
		power, amplitude := make([]float64, len(worth)), make([]float64, len(worth))
		for step, levels := range set.levels {
			// A pair whose partials nearly cancel would need an absurd level.
			const leastPower = 0.05
			dot := floats.Dot(levels, found)
			gain := dot / max(set.power[step], leastPower)
			power[step], amplitude[step] = worth[step]*gain*dot, gain/lobeNorm
		}
		explained, amplitudes = append(explained, power), append(amplitudes, amplitude)
	}
	return explained, amplitudes
}

func (t *target) scored(p pair) pair {
	explained, _ := t.explain(p, t.glance)
	p.score = 0
	for i, frame := range t.glance {
		p.score += slices.Max(explained[i]) / t.power[frame] / glanceFrames
	}
	return p
}

// rank scores pairs and returns the best, with no two on the same frequencies and wave.
func (t *target) rank(pairs []pair, count int) (ranked []pair) {
	pairs = parallel(len(pairs), func(i int) pair { return t.scored(pairs[i]) })
	slices.SortStableFunc(pairs, func(a, b pair) int { return cmp.Compare(b.score, a.score) })
	for _, p := range pairs {
		same := func(q pair) bool {
			return math.Abs(p.carrierHz-q.carrierHz) < 3 && math.Abs(p.modulatorHz-q.modulatorHz) < 3 && (p.feedback == 0) == (q.feedback == 0)
		}
		if len(ranked) < count && !slices.ContainsFunc(ranked, same) {
			ranked = append(ranked, p)
		}
	}
	return ranked
}

// search returns the most promising pairs, harmonic and not.
func search(t *target, m model, peaks peakList, count int) []pair {
	if hz := m.fundamentalHz; m.thumped && len(m.layers) == 0 {
		return []pair{{carrierHz: hz, modulatorHz: hz, harmonic: true}, {carrierHz: hz, modulatorHz: 2 * hz, harmonic: true}}
	}
	var pairs []pair
	if m.fundamentalHz > 0 {
		pairs = t.rank(harmonicPairs(m, t.topHz), count*3/4)
	}
	free := freePairs(t.remaining(peaks))
	if hz := peaks.barNote(); hz > 0 && len(m.layers) == 0 {
		// A bar's overtones may be louder than its note, but without the note it is out of tune.
		free = append(slices.DeleteFunc(free, func(p pair) bool { return p.missHz(hz) > meetHz }), lonePartial(hz))
	}
	free = t.rank(free, count-len(pairs))
	return append(pairs, parallel(len(free), func(i int) pair { return peaks.settle(free[i]) })...)
}

func harmonicPairs(m model, topHz float64) (pairs []pair) {
	for carrier := 1; carrier <= maxCarrierHarmonic && float64(carrier)*m.fundamentalHz < topHz; carrier++ {
		for modulator := 1; modulator <= maxModulatorHarmonic; modulator++ {
			if len(m.layers) == 0 && gcd(carrier, modulator) > 1 {
				continue // it would sound at another pitch
			}
			if m.heardHz > 0 && modulator > 1 && float64(carrier+modulator)*m.fundamentalHz > topHz {
				continue // its sidebands would lie where the error cannot see them, and a string has none
			}
			p := pair{carrierHz: float64(carrier) * m.fundamentalHz, modulatorHz: float64(modulator) * m.fundamentalHz, harmonic: true}
			for p.feedback = range feedbacks {
				for p.degrees = 0; p.degrees == 0 || p.degrees <= 90 && 2*carrier%modulator == 0; p.degrees += 22.5 {
					if modulator <= 3 || p.feedback == 0 {
						pairs = append(pairs, p)
					}
				}
			}
		}
	}
	return pairs
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// remaining gives the peaks the levels that they have in the target.
func (t *target) remaining(peaks peakList) peakList {
	peaks = slices.Clone(peaks)
	for i := range peaks {
		peaks[i].Amplitude = 1e-30
		for _, frame := range t.glance {
			peaks[i].Amplitude += between(t.probes[frame], peaks[i].Hz/binHz*probesPerBin) / math.Sqrt(t.power[frame])
		}
	}
	peaks.sort()
	return peaks
}

// missHz is how far a frequency lies from the nearest sideband, reflected ones included.
func (p pair) missHz(hz float64) float64 {
	return min(math.Abs(math.Remainder(hz-p.carrierHz, p.modulatorHz)), math.Abs(math.Remainder(hz+p.carrierHz, p.modulatorHz)))
}

func lonePartial(hz float64) pair { return pair{carrierHz: hz, modulatorHz: hz * math.Sqrt2} }

// freePairs proposes inharmonic pairs. Any two sidebands are a multiple of the
// modulator apart, or if one is reflected they sum to one. So each two strong peaks
// suggest some combs; the carrier is a tooth of one of those that meet the most peaks.
func freePairs(peaks peakList) (pairs []pair) {
	const strong, combsKept, highestModulatorHz = 8, 24, 14000
	var combs []pair
	for i, a := range peaks.strongest(strong) {
		pairs = append(pairs, lonePartial(a.Hz))
		for _, b := range peaks.strongest(strong + 4)[i+1:] {
			for _, apart := range []float64{math.Abs(a.Hz - b.Hz), a.Hz + b.Hz} {
				for teeth := 1.0; teeth <= 3 && apart/teeth > lowestHz; teeth++ {
					comb := pair{carrierHz: a.Hz, modulatorHz: apart / teeth}
					// A fine comb meets some peaks by chance.
					comb.score = peaks.share(func(hz float64) bool { return comb.missHz(hz) < meetHz }) - 40/comb.modulatorHz - teeth/1000
					combs = append(combs, comb)
				}
			}
		}
	}
	slices.SortStableFunc(combs, func(a, b pair) int { return cmp.Compare(b.score, a.score) })
	var kept []pair
	for _, comb := range combs {
		same := func(other pair) bool {
			return math.Abs(other.modulatorHz-comb.modulatorHz) < 1 && other.missHz(comb.carrierHz) < meetHz
		}
		if len(kept) == combsKept || comb.modulatorHz > highestModulatorHz || slices.ContainsFunc(kept, same) {
			continue
		}
		kept = append(kept, comb)
		for k := -10.0; k <= 10; k++ {
			if hz := math.Abs(comb.carrierHz + k*comb.modulatorHz); hz > lowestHz && hz < bandHz {
				pairs = append(pairs, pair{carrierHz: hz, modulatorHz: comb.modulatorHz})
			}
		}
	}
	return pairs
}

// settle moves a pair's frequencies until its sidebands best meet all the peaks.
func (p peakList) settle(start pair) pair {
	const widthHz = 2
	moved := func(x []float64) pair {
		return pair{carrierHz: start.carrierHz + x[0], modulatorHz: start.modulatorHz + x[1]}
	}
	problem := optimize.Problem{Func: func(x []float64) (cost float64) {
		for _, peak := range p {
			miss := moved(x).missHz(peak.Hz) / widthHz
			cost -= peak.Amplitude / p[0].Amplitude / (1 + miss*miss)
		}
		return cost + 1e-3*floats.Dot(x, x)
	}}
	result, err := optimize.Minimize(problem, []float64{0, 0}, &optimize.Settings{FuncEvaluations: 200}, &optimize.NelderMead{SimplexSize: 0.2})
	if err != nil {
		return start
	}
	return moved(result.X)
}

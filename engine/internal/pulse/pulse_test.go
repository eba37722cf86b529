package pulse

import (
	"math"
	"math/rand/v2"
	"testing"
)

// A fault gives the time at which a tick that was sent at some time arrives, or NaN if it is lost.
type fault func(sent float64, random *rand.Rand) float64

func gaussian(deviation float64) fault {
	return func(sent float64, random *rand.Rand) float64 { return sent + deviation*random.NormFloat64() }
}

var faults = map[string]fault{
	"none":         gaussian(0),
	"1 ms":         gaussian(0.001),
	"2 ms":         gaussian(0.002),
	"USB's frames": func(sent float64, _ *rand.Rand) float64 { return math.Ceil(sent*1000) / 1000 },
	"a DAW's buffers": func(sent float64, _ *rand.Rand) float64 {
		const buffer = 256.0 / 48000
		return math.Ceil(sent/buffer) * buffer
	},
	"a stall every 7 s": func(sent float64, random *rand.Rand) float64 {
		return max(sent+0.001*random.NormFloat64(), 7*math.Floor(sent/7)+0.03*math.Mod(math.Floor(sent/7), 9))
	},
	"a tick lost every 11 s": func(sent float64, random *rand.Rand) float64 {
		if math.Mod(sent+5, 11) < 0.02 {
			return math.NaN()
		}
		return sent + 0.001*random.NormFloat64()
	},
}

// listen plays so many beats of a clock whose tempo depends on the beat, and returns
// the length of a beat in milliseconds that the meter gave after each tick.
func listen(beats int, bpm func(beat float64) float64, arrive fault, seed uint64) (heard []float64) {
	var m Meter
	random, sent, arrived := rand.New(rand.NewPCG(seed, 1)), 1.0, 0.0
	for tick := range 24 * beats {
		if at := arrive(sent, random); !math.IsNaN(at) {
			arrived = max(arrived, at)
			m.Tick(arrived)
		}
		heard = append(heard, 60000/m.BPM())
		sent += 60 / bpm(float64(tick)/24) / 24
	}
	return heard
}

func worstError(heard []float64, want float64) (worst float64) {
	for _, ms := range heard {
		worst = max(worst, math.Abs(ms-want))
	}
	return worst
}

func TestASteadyClockSettlesWithinAMillisecondAndStaysStill(t *testing.T) {
	for name, arrive := range faults {
		worst, mostMoves := 0.0, 0
		for seed, bpm := range []float64{15, 40, 72.5, 97, 120, 128, 133.3, 174, 300} {
			heard := listen(400, func(float64) float64 { return bpm }, arrive, uint64(seed))
			worst = max(worst, worstError(heard[6*24:], 60000/bpm))
			moves := 0
			for i := 10 * 24; i < len(heard); i++ {
				if heard[i] != heard[i-1] {
					moves++
				}
			}
			mostMoves = max(mostMoves, moves)
		}
		t.Logf("%s: off by %.2f ms, %d moves", name, worst, mostMoves)
		if worst > 1 || mostMoves > 1 {
			t.Errorf("%s: a beat is off by %.2f ms after six, and moves %d times after ten", name, worst, mostMoves)
		}
	}
}

func TestAJumpIsFollowedWithinTwoBeats(t *testing.T) {
	for _, name := range []string{"none", "1 ms", "2 ms"} {
		for seed, to := range []float64{30, 60, 90, 116, 124, 140, 240} {
			heard := listen(40, func(beat float64) float64 {
				if beat < 16 {
					return 120
				}
				return to
			}, faults[name], uint64(seed))
			soon, later := worstError(heard[18*24:], 60000/to), worstError(heard[23*24:], 60000/to)
			if soon > 3 || later > 1 {
				t.Errorf("with jitter of %s, a beat at %v is off by %.1f ms after two, and %.1f after seven", name, to, soon, later)
			}
		}
	}
}

func TestARampIsFollowedLessThanTwoBeatsBehind(t *testing.T) {
	for _, name := range []string{"none", "1 ms", "2 ms"} {
		for seed, perBeat := range []float64{-2, 1, 2, 5} {
			ramp := func(beat float64) float64 { return 120 + perBeat*min(max(beat-16, 0), 16) }
			heard := listen(48, ramp, faults[name], uint64(seed))
			var sum, worst float64
			for tick := 18 * 24; tick < 32*24; tick++ {
				lag := math.Abs((ramp(float64(tick)/24) - 60000/heard[tick]) / perBeat)
				sum, worst = sum+lag, max(worst, lag)
			}
			mean, end := sum/(14*24), worstError(heard[42*24:], 60000/ramp(48))
			if mean > 2 || worst > 4 || end > 1 {
				t.Errorf("with jitter of %s, %v BPM a beat lags by %.1f beats, at worst %.1f, and ends %.1f ms off", name, perBeat, mean, worst, end)
			}
		}
	}
}

func TestABacklogOfTicksIsNoTempo(t *testing.T) {
	var m Meter
	for range 100 {
		m.Tick(1)
	}
	if m.BPM() != 0 {
		t.Errorf("ticks that came together give %v BPM", m.BPM())
	}
	for tick := range 24 {
		m.Tick(1.01 + float64(tick)/40)
	}
	if math.Abs(m.BPM()-100) > 0.01 {
		t.Errorf("a beat later the tempo is %v; want 100", m.BPM())
	}
}

package envelope_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/kernel"
	"github.com/sideband-synth/sideband/voice/internal/envelope"
)

const (
	sustain = 0.25
	frames  = 1000
	held    = frames // a key that is not lifted
)

// skip moves an envelope on, stopping at each corner as a voice does.
func skip(e *envelope.Envelope, frames int64) {
	for frames > 0 {
		step := min(frames, e.ToCorner())
		e.Advance(step)
		e.Settle()
		frames -= step
	}
}

// trace returns the envelope as it stands at each frame.
func trace(shape envelope.Shape, times envelope.Times, keyUpFrame int) []envelope.Envelope {
	e := envelope.New(&shape, times)
	states := make([]envelope.Envelope, frames)
	for frame := range states {
		if frame == keyUpFrame {
			e.KeyUp(sustain)
			e.Settle()
		}
		states[frame] = e
		skip(&e, 1)
	}
	return states
}

func wantLevels(t *testing.T, states []envelope.Envelope, formula func(frame float64) float64) {
	t.Helper()
	for frame, e := range states {
		if got, want := e.Level(sustain), formula(float64(frame)); !(math.Abs(got-want) < 1e-9) {
			t.Fatalf("at frame %d the level is %v; want %v", frame, got, want)
		}
	}
}

func TestDelayAttackDecayAndReleaseFollowTheirFormulas(t *testing.T) {
	times := envelope.Times{DelayFrames: 50, AttackFrames: 100, Decay: 0.01, Release: 0.02}
	whileDown := func(frame float64) float64 {
		if frame < 150 {
			return max(frame-50, 0) / 100
		}
		return sustain + (1-sustain)*math.Exp(-0.01*(frame-150))
	}
	for _, keyUp := range []float64{20, 100, 400, held} {
		wantLevels(t, trace(envelope.Shape{}, times, int(keyUp)), func(frame float64) float64 {
			if frame < keyUp {
				return whileDown(frame)
			}
			return whileDown(keyUp) * math.Exp(-0.02*(frame-keyUp))
		})
	}
	t.Run("a one-shot ignores the key", func(t *testing.T) {
		wantLevels(t, trace(envelope.Shape{OneShot: true}, times, 100), whileDown)
	})
	t.Run("without a decay or release the attack ends at the sustain", func(t *testing.T) {
		wantLevels(t, trace(envelope.Shape{}, envelope.Times{AttackFrames: 100}, 50), func(frame float64) float64 {
			return sustain * min(frame/100, 1)
		})
	})
}

func TestANewDecayGoesOnFromTheLevelReached(t *testing.T) {
	e := envelope.New(&envelope.Shape{}, envelope.Times{Decay: 0.01})
	skip(&e, 100)
	e.SetTimes(envelope.Times{Decay: 0.03})
	skip(&e, 100)
	if got, want := e.Level(0), math.Exp(-1-3); math.Abs(got-want) > 1e-12 {
		t.Errorf("the level is %v; want %v", got, want)
	}
}

func TestADecayEndsAtZeroBeforeItTurnsDenormal(t *testing.T) {
	e := envelope.New(&envelope.Shape{}, envelope.Times{Decay: 0.01})
	skip(&e, 8000) // e^-80 is near the smallest normal float32
	if got := e.Level(0); got != 0 {
		t.Errorf("the level is %v", got)
	}
}

// lines joins corners, each a frame and a level, and stays on the last.
func lines(corners ...[2]float64) func(frame float64) float64 {
	return func(frame float64) float64 {
		for i, to := range corners[1:] {
			if from := corners[i]; frame < to[0] {
				return from[1] + (to[1]-from[1])*(frame-from[0])/(to[0]-from[0])
			}
		}
		return corners[len(corners)-1][1]
	}
}

func TestPointsAreJoinedHeldAndLooped(t *testing.T) {
	type corners = [][2]float64
	points := []envelope.Point{{Frame: 100, Level: 1}, {Frame: 200, Level: 0.5}, {Frame: 300, Level: 0.75}, {Frame: 500}}
	for name, test := range map[string]struct {
		shape envelope.Shape
		keyUp int
		want  corners // after the first point
	}{
		"plain":                  {envelope.Shape{}, held, corners{{200, 0.5}, {300, 0.75}, {500, 0}}},
		"a hold":                 {envelope.Shape{Hold: 2}, 600, corners{{200, 0.5}, {600, 0.5}, {700, 0.75}, {900, 0}}},
		"key-up before the hold": {envelope.Shape{Hold: 3}, 150, corners{{150, 0.75}, {350, 0}}},
		"a loop": {
			envelope.Shape{LoopFirst: 1, LoopLast: 3}, 600,
			corners{{200, 0.5}, {300, 0.75}, {300, 1}, {400, 0.5}, {500, 0.75}, {500, 1}, {600, 0.5}, {800, 0}},
		},
	} {
		t.Run(name, func(t *testing.T) {
			test.shape.Points = points
			want := lines(append(corners{{0, 0}, {100, 1}}, test.want...)...)
			wantLevels(t, trace(test.shape, envelope.Times{}, test.keyUp), want)
		})
	}
}

func TestExponentialLegsAreStraightInDecibelsAndZeroIsSixtyDown(t *testing.T) {
	shape := envelope.Shape{Exp: true, Points: []envelope.Point{{Frame: 100, Level: 1}, {Frame: 300, Level: 0.1}, {Frame: frames}}}
	db := lines([2]float64{0, -60}, [2]float64{100, 0}, [2]float64{300, -20}, [2]float64{frames, -60})
	wantLevels(t, trace(shape, envelope.Times{}, held), func(frame float64) float64 { return math.Pow(10, db(frame)/20) })
}

func TestThePeakCountsALoopUntilTheKeyIsLifted(t *testing.T) {
	shape := envelope.Shape{LoopFirst: 2, LoopLast: 4, Points: []envelope.Point{
		{Frame: 100, Level: 1}, {Frame: 200, Level: 0.75}, {Frame: 300}, {Frame: 400}, {Frame: 500, Level: 0.5}, {Frame: 600},
	}}
	states := trace(shape, envelope.Times{}, 560)
	for frame, want := range map[int]float64{50: 1, 350: 0.75, 550: 0.75, 570: 0.5, 710: 0.25, 800: 0} {
		if got := states[frame].Peak(sustain); got != want {
			t.Errorf("at frame %d the peak is %v; want %v", frame, got, want)
		}
	}
}

// randomEnvelope has times, or else points with a hold, a loop or neither.
func randomEnvelope(random *rand.Rand) (envelope.Shape, envelope.Times) {
	shape := envelope.Shape{Exp: random.IntN(2) == 0, OneShot: random.IntN(8) == 0}
	times := envelope.Times{
		DelayFrames: random.Int64N(50), AttackFrames: random.Int64N(100),
		Decay: 0.01 * float64(random.IntN(3)), Release: 0.01 * float64(random.IntN(3)),
	}
	var frame int64
	for range random.IntN(6) {
		frame += 1 + random.Int64N(100)
		shape.Points = append(shape.Points, envelope.Point{Frame: frame, Level: float64(random.IntN(5)) / 4})
	}
	switch count, kind := len(shape.Points), random.IntN(3); {
	case count >= 1 && kind == 0:
		shape.Hold = 1 + random.IntN(count)
	case count >= 2 && kind == 1:
		shape.LoopLast = 2 + random.IntN(count-1)
		shape.LoopFirst = 1 + random.IntN(shape.LoopLast-1)
	}
	return shape, times
}

func TestNoLaterLevelIsOverThePeak(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		shape, times := randomEnvelope(random)
		keyUp := random.IntN(frames)
		highest := 0.0
		for frame, e := range slices.Backward(trace(shape, times, keyUp)) {
			highest = max(highest, e.Level(sustain))
			if peak := e.Peak(sustain); !(highest <= peak+1e-12) {
				t.Fatalf("%+v %+v, key-up at %d: at frame %d the peak is %v, but %v is to come", shape, times, keyUp, frame, peak, highest)
			}
		}
	}
}

// A curve leaves its chord by at most curvature·length²/8.
func TestTheCurvatureBoundsTheErrorOfAStraightLine(t *testing.T) {
	const length = 16
	random := rand.New(rand.NewPCG(2, 2))
	var tightest float64
	for range 200 {
		shape, times := randomEnvelope(random)
		for frame, start := range trace(shape, times, random.IntN(frames)) {
			if start.ToCorner() < length {
				continue
			}
			middle, end := start, start
			middle.Advance(length / 2)
			end.Advance(length)
			miss := math.Abs(middle.Level(sustain) - (start.Level(sustain)+end.Level(sustain))/2)
			bound := start.Outlook(sustain).Curvature*length*length/8 + 1e-9
			if !(miss <= bound) {
				t.Fatalf("%+v %+v: from frame %d a line misses by %v; the bound is %v", shape, times, frame, miss, bound)
			}
			tightest = max(tightest, miss/bound)
		}
	}
	if tightest < 0.9 {
		t.Errorf("no line misses by more than %.2f of the bound, which wastes control points", tightest)
	}
}

// A cubic through four evenly spaced points leaves its curve by at most fourth·length⁴/1944.
func TestTheFourthDerivativeBoundsTheErrorOfACubicThroughTheThirds(t *testing.T) {
	const length = 24
	random := rand.New(rand.NewPCG(3, 3))
	var tightest float64
	for round := range 200 {
		shape, times := randomEnvelope(random)
		for frame, start := range trace(shape, times, random.IntN(frames)) {
			if round%2 == 1 {
				start.Damp(0.4, sustain)
			}
			if start.ToCorner() < length {
				continue
			}
			early, late, end := start.Thirds(length, sustain)
			cubic := kernel.Through(start.Level(sustain), early, late, end)
			bound := start.Outlook(sustain).Fourth*length*length*length*length/1944 + 2e-9
			for _, at := range []int64{3, 8, 12, 21, length} {
				miss := math.Abs(cubic.At(float64(at)/length) - start.LevelAfter(at, sustain))
				if !(miss <= bound) {
					t.Fatalf("%+v %+v: %d frames after frame %d the cubic misses by %v; the bound is %v", shape, times, at, frame, miss, bound)
				}
				tightest = max(tightest, miss/bound)
			}
		}
	}
	if tightest < 0.8 {
		t.Errorf("no cubic misses by more than %.2f of the bound, which wastes control points", tightest)
	}
}

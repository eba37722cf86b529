package envelope

import (
	"math"
	"testing"
)

func TestASkipEndsWhereSingleFramesDo(t *testing.T) {
	points := []Point{{3, 0.2}, {10, 1}, {10, 0.8}, {17, 0.3}, {40, 0}}
	for _, shape := range []Shape{{}, {Points: points}, {Points: points, Hold: 4}, {Points: points, LoopFirst: 1, LoopLast: 4}, {Points: points, LoopFirst: 2, LoopLast: 5, Exp: true}} {
		times := Times{DelayFrames: 2, AttackFrames: 9, Decay: 0.01}
		stepped := New(&shape, times)
		for frames := range int64(150) {
			skipped := New(&shape, times)
			skipped.Skip(frames)
			if got, want := skipped.Level(0.5), stepped.Level(0.5); math.Abs(got-want) > 1e-6 {
				t.Fatalf("%+v: after %d frames the level is %v, and not %v", shape, frames, got, want)
			}
			stepped.Advance(1)
			stepped.Settle()
		}
	}
}

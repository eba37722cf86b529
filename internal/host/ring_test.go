package host

import (
	"runtime"
	"testing"
)

func TestAudioCrossesTheRingInOrderAndAFullRingOnlyCountsItsLoss(t *testing.T) {
	const block, total = 1000, 400_000
	r := new(ring)
	go func() {
		left, right := make([]float32, block), make([]float32, block)
		for frame := 0; frame < total; frame += block {
			for i := range left {
				left[i], right[i] = float32(frame+i), -float32(frame+i)
			}
			r.write(left, right)
		}
	}()
	for r.missed.Load() == 0 { // a reader that has stalled
		runtime.Gosched()
	}
	var got []float32
	for int64(len(got)/2)+r.missed.Load() < total {
		got = r.read(got)
	}
	for i := 2; i < len(got); i += 2 {
		if got[i] <= got[i-2] || got[i+1] != -got[i] {
			t.Fatalf("frame %d is %v after %v", i/2, got[i:i+2], got[i-2:i])
		}
	}
}

package record

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/engine"
)

// The card runs 80 parts in a million fast, loses 40 ms in a dropout and later 3 s, and its blocks come up to 0.3 ms late.
func TestNotesKeepTheirPlaceInTheSoundThroughDriftAndDropouts(t *testing.T) {
	const rate, start, report, drift = 48000, 700 * time.Millisecond, time.Second / 30, 1.00008
	dropouts := map[time.Duration]time.Duration{100 * time.Second: 40 * time.Millisecond, 200 * time.Second: 3 * time.Second}
	// played is how much sound the card has begun at a time. The dropouts are far apart.
	played := func(at time.Duration) (sound time.Duration, nearDropout bool) {
		sound = at - start
		for from, length := range dropouts {
			sound -= min(max(at-from, 0), length)
			nearDropout = nearDropout || at > from-2*report && at < from+length+2*report
		}
		return time.Duration(float64(sound) * drift), nearDropout
	}
	for buffer, allowed := range map[int]time.Duration{64: 2 * time.Millisecond, 128: 2 * time.Millisecond, 1024: 3 * time.Millisecond} {
		random := rand.New(rand.NewPCG(1, 2))
		var clock soundClock
		var reported int
		var lastError time.Duration
		for now := start + report; now < 10*time.Minute; now += report {
			sound, _ := played(now)
			if frames := int(sound*rate/time.Second) / buffer * buffer; frames > reported {
				late := time.Duration(random.IntN(300)) * time.Microsecond
				clock.ahead = append(clock.ahead, blockArrival{now + late, duration(frames-reported, rate), rate})
				reported = frames
			}
			at := now - lookAheadSpan
			want, nearDropout := played(at)
			miss := clock.place(at) - want - duration(engine.Latency, rate)
			if at > start+2*report && !nearDropout && (miss.Abs() > allowed || lastError != 0 && (miss-lastError).Abs() > 100*time.Microsecond) {
				t.Fatalf("with %d frames, a note at %v is %v out, and the one before %v", buffer, at, miss, lastError)
			}
			lastError = miss
			if nearDropout || at <= start+2*report {
				lastError = 0
			}
		}
	}
}

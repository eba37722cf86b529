package engine

import (
	"testing"
	"testing/synctest"
	"time"
)

// Callbacks come up to half a buffer late, in a simulated time, and keys arrive evenly.
func TestLiveTimingDoesNotJitterWithTheBuffer(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const buffer, frame = 500, 20 * time.Microsecond
		var c clock
		c.init(float64(time.Second/frame), true)
		for now, next := int64(0), int64(0); now < 100*buffer; now++ {
			if now == next*buffer+next%3*buffer/4 {
				c.begin(next*buffer, buffer, time.Now())
				next++
			}
			if latency := c.frameAt(time.Now()) - now; latency > buffer+1 || latency < buffer-8 {
				t.Fatalf("a key at frame %d is played %d frames later", now, latency)
			}
			time.Sleep(frame)
		}
	})
}

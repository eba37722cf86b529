package audioout

import (
	"sync/atomic"
	"time"

	"github.com/sideband-synth/sideband/internal/base/realtime"
)

const (
	fadeTime        = 50 * time.Millisecond
	monoBlockFrames = 4096
	// After a dropout the source is called for so many buffers in a row, since its clock needs those to find the device's again.
	recoveryBuffers = 192
)

// A restingSource may leave its silences to the driver.
type restingSource interface{ Rest() *realtime.Rest }

// A feed is the audio callback. Other goroutines touch only its atomics.
type feed struct {
	source      Source
	left, right int       // channels, from 0
	spare       []float32 // the right side of a mono mix
	fadeFrames  int
	fadeLeft    int // frames; counts on below zero while the device drains
	drainFrames int
	rest        *realtime.Rest
	gaps        gapMeter
	recovering  int // buffers

	frames, dropouts     atomic.Int64
	ended, fading, faded atomic.Bool
}

func (f *feed) prepare(source Source, info Info) {
	f.source, f.rest = source, new(realtime.Rest)
	if resting, ok := source.(restingSource); ok {
		f.rest = resting.Rest()
	}
	f.gaps = gapMeter{rate: info.Rate, latency: info.Latency}
	f.left, f.right = info.Outputs[0]-1, info.Outputs[1]-1
	f.spare = make([]float32, monoBlockFrames)
	f.fadeFrames = int(fadeTime.Seconds() * float64(info.Rate))
	f.fadeLeft = f.fadeFrames
	f.drainFrames = int(info.Latency.Seconds() * float64(info.Rate))
}

// fill writes one buffer to every channel of the device.
func (f *feed) fill(channels [][]float32, underflow bool) {
	rested, frames := f.rest.Passed(), len(channels[0])
	if f.gaps.follows(time.Now(), rested, frames, underflow) {
		f.dropouts.Add(1)
		f.recovering = recoveryBuffers
	}
	for _, channel := range channels {
		clear(channel)
	}
	if f.left == f.right {
		f.pullMono(channels[f.left])
	} else {
		f.pull(channels[f.left], channels[f.right])
	}
	if f.recovering > 0 || f.fading.Load() {
		f.recovering = max(f.recovering-1, 0)
		f.rest.End()
	}
	f.frames.Add(int64(rested + frames))
}

func (f *feed) pullMono(out []float32) {
	for len(out) > 0 {
		right := f.spare[:min(len(out), len(f.spare))]
		f.pull(out[:len(right)], right)
		for i, r := range right {
			out[i] = (out[i] + r) / 2
		}
		out = out[len(right):]
	}
}

func (f *feed) pull(left, right []float32) {
	frames := 0
	if !f.ended.Load() {
		frames = f.source.Fill(left, right)
		if frames < len(left) {
			f.ended.Store(true)
		}
	}
	clear(left[frames:])
	clear(right[frames:])
	if f.fading.Load() {
		f.fade(left, right)
	}
}

func (f *feed) fade(left, right []float32) {
	f.faded.Store(f.fadeLeft <= -f.drainFrames)
	for i := range left {
		gain := float32(max(f.fadeLeft, 0)) / float32(f.fadeFrames)
		left[i] *= gain
		right[i] *= gain
		f.fadeLeft--
	}
}

package effect

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
)

const (
	ceiling     = 0.944 // -0.5 dBFS: no output sample is larger
	nearCeiling = 0.917 // -0.75 dBFS: a sound that stays under this needs no limiter

	// peakSeconds is the least time for which a peak is remembered. It is longer than a
	// cycle of any note, so the gain does not ripple.
	peakSeconds = 0.05
	// The gain rises at this rate times the square of the room, the share of the ceiling that
	// the recent peaks leave free: at 1 dB a second with 1 dB to spare, and at 7 with 3 dB.
	roomDBPerSecond = 80
	// recoverySeconds is how long the gain's fastest rise would take from 0 to 1. That is
	// 7 dB a second at the top, which is slower than most notes decay.
	recoverySeconds = 1.2
	// calmSeconds outlasts the beating of a chord. Once the input has been under nearCeiling
	// for so long, the gain rises at its fastest whatever the room.
	calmSeconds = 0.6
)

// A limiter finds the gain that keeps peaks under the ceiling. Its target drops at once for a
// peak, and rises the more slowly the nearer the sound stays to the ceiling. So it lies almost
// still under a chord that beats, and comes back soon after one loud accident.
//
// The gain is a weighted mean of the targets across the look-ahead, so it has come down smoothly
// by the time that the peak is played. Within the look-ahead, no rise can use up the room.
type limiter struct {
	active    bool // when false, the gain and all recent targets are 1
	target    float64
	unsettled int // frames until the recent targets are all the same

	peaks                   peakWindow
	untilCalm, calmFrames   int
	roomGrowth, fastestRise float64 // of the target, each frame

	// targets has those of the look-ahead, and room for the next.
	targets [MasterLatency + MaxFrames]float32
	gains   [MaxFrames]float32
}

// limiterWeights are a Hann window. They are rounded so that they sum to exactly 1 in any order.
var limiterWeights = func() (weights [MasterLatency + 1]float32) {
	const span, steps = MasterLatency + 2, 1 << 22
	sum := float32(0)
	for i := range weights {
		weights[i] = float32(math.Round((1-math.Cos(2*math.Pi*float64(i+1)/span))/span*steps) / steps)
		sum += weights[i]
	}
	weights[MasterLatency/2] += 1 - sum
	return weights
}()

func (l *limiter) reset(rate float64) {
	*l = limiter{
		target:      1,
		peaks:       newPeakWindow(peakSeconds * rate),
		calmFrames:  int(calmSeconds * rate),
		roomGrowth:  math.Pow(10, roomDBPerSecond/(20*rate)) - 1,
		fastestRise: 1 / (recoverySeconds * rate),
	}
	for i := range MasterLatency {
		l.targets[i] = 1
	}
}

// gainsFor takes the newest frames, and gives the gains for those MasterLatency before.
func (l *limiter) gainsFor(k *kernel.Set, left, right []float32) []float32 {
	targets, gains := l.targets[MasterLatency:][:len(left)], l.gains[:len(left)]
	k.Larger(targets, left, right)
	for i, peak := range targets {
		if l.active || peak > ceiling {
			l.step(float64(peak))
		}
		targets[i] = float32(l.target)
	}
	clear(gains)
	k.FIR(gains, l.targets[:], limiterWeights[:])
	copy(l.targets[:MasterLatency], l.targets[len(left):])
	return gains
}

// step takes the newest frame's peak.
func (l *limiter) step(peak float64) {
	before := l.target
	l.moveTarget(peak)
	if l.target != before {
		l.unsettled = len(limiterWeights)
	}
	l.active = l.target < 1 || l.unsettled > 0
	l.unsettled = max(l.unsettled-1, 0)
}

func (l *limiter) moveTarget(peak float64) {
	l.untilCalm = max(l.untilCalm-1, 0)
	if peak > nearCeiling {
		l.untilCalm = l.calmFrames
	}
	loudest := l.peaks.step(peak)
	room := 1 - loudest*(1/ceiling)*l.target
	rise := l.target * l.roomGrowth * (room * room)
	if l.untilCalm == 0 || rise > l.fastestRise {
		rise = l.fastestRise
	}
	switch {
	case room < 0:
		l.target = ceiling / loudest
	case l.target+rise < 1:
		l.target += rise
	default:
		l.target = 1
	}
}

// A peakWindow finds the largest of the latest peaks. It forgets them a block at a time, so
// each counts for the window's length, and at most half as long again.
type peakWindow struct {
	blocks              [3]float64 // the peak of each, from the one being filled to the oldest
	largest             float64
	blockFrames, filled int
}

func newPeakWindow(frames float64) peakWindow { return peakWindow{blockFrames: int(frames / 2)} }

func (w *peakWindow) step(peak float64) float64 {
	if w.filled == w.blockFrames {
		w.blocks, w.filled = [...]float64{0, w.blocks[0], w.blocks[1]}, 0
		w.largest = max(w.blocks[1], w.blocks[2])
	}
	w.filled++
	if peak > w.blocks[0] {
		w.blocks[0], w.largest = peak, max(w.largest, peak)
	}
	return w.largest
}

package effect

import "math"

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
	recent    [MasterLatency + 1]float64 // targets, newest first
	weights   [MasterLatency + 1]float64
	unsettled int // frames until the recent targets are all the same

	peaks                   peakWindow
	untilCalm, calmFrames   int
	roomGrowth, fastestRise float64 // of the target, each frame
}

func newLimiter(rate float64) limiter {
	l := limiter{
		target:      1,
		peaks:       newPeakWindow(peakSeconds * rate),
		calmFrames:  int(calmSeconds * rate),
		roomGrowth:  math.Pow(10, roomDBPerSecond/(20*rate)) - 1,
		fastestRise: 1 / (recoverySeconds * rate),
	}
	span := float64(len(l.weights) + 1)
	for i := range l.weights {
		l.recent[i] = 1
		l.weights[i] = (1 - math.Cos(2*math.Pi*float64(i+1)/span)) / span // a Hann window that sums to 1
	}
	return l
}

// step takes the newest frame's peak, and gives the gain for the frame MasterLatency before.
func (l *limiter) step(peak float64) float64 {
	l.moveTarget(peak)
	if l.target != l.recent[0] {
		l.unsettled = len(l.recent)
	}
	l.active = l.target < 1 || l.unsettled > 0
	if l.unsettled == 0 {
		return l.target
	}
	l.unsettled--
	copy(l.recent[1:], l.recent[:])
	l.recent[0] = l.target
	gain := 0.0
	for i := range l.recent {
		gain += l.weights[i] * l.recent[i]
	}
	return gain
}

func (l *limiter) moveTarget(peak float64) {
	l.untilCalm = max(l.untilCalm-1, 0)
	if peak > nearCeiling {
		l.untilCalm = l.calmFrames
	}
	loudest := l.peaks.step(peak)
	room := 1 - loudest*l.target/ceiling
	switch {
	case room < 0:
		l.target = ceiling / loudest
	case l.untilCalm > 0:
		l.target = min(l.target+min(l.target*l.roomGrowth*room*room, l.fastestRise), 1)
	default:
		l.target = min(l.target+l.fastestRise, 1)
	}
}

// A peakWindow finds the largest of the latest peaks. It forgets them a block at a time, so
// each counts for the window's length, and at most half as long again.
type peakWindow struct {
	blocks              [3]float64 // the peak of each, from the one being filled to the oldest
	blockFrames, filled int
}

func newPeakWindow(frames float64) peakWindow { return peakWindow{blockFrames: int(frames / 2)} }

func (w *peakWindow) step(peak float64) float64 {
	if w.filled == w.blockFrames {
		w.blocks, w.filled = [...]float64{0, w.blocks[0], w.blocks[1]}, 0
	}
	w.filled++
	w.blocks[0] = max(w.blocks[0], peak)
	return max(w.blocks[0], w.blocks[1], w.blocks[2])
}

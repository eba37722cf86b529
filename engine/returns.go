package engine

import (
	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/internal/base/kernel"
)

// returns is where sends reach a chain's reverb and a chorus.
type returns struct {
	// senders counts the sends that feed the chain.
	senders int
	// These stay set until the chain sleeps.
	isInUse, hasChorus bool

	toReverb, toChorus stereo
	chorus             effect.SendChorus
	// Once the sound has been through other effects, the channels cannot be told apart. If
	// there are such, wholeReverb takes the place of the sends' reverb, and follows the latest.
	hasInserts, hasReverb bool
	wholeReverb           gainRamp
	// latestReverb is the level of the channel whose notes have last left for another chain.
	latestReverb float32
}

func newReturns(rate float64, effects *effect.Settings) *returns {
	return &returns{
		chorus: effect.NewSendChorus(rate), wholeReverb: newGainRamp(rate, 0),
		hasInserts: effects.HasInserts(), hasReverb: effects.Reverberates(),
	}
}

// process takes the place of the chain's own.
func (r *returns) process(k *kernel.Set, effects *effect.Chain, left, right []float32, now int64) {
	frames := len(left)
	if r.hasChorus {
		r.chorus.Process(r.toChorus.left[:frames], r.toChorus.right[:frames])
	}
	if r.hasInserts {
		r.toChorus.addTo(k, left, right)
		effects.ProcessInserts(left, right)
		r.toReverb.add(k, left, right, &r.wholeReverb, now)
	}
	effects.ProcessReverb(left, right, r.toReverb.left[:frames], r.toReverb.right[:frames])
	r.toReverb.clear(frames)
	if r.hasChorus && !r.hasInserts {
		r.toChorus.addTo(k, left, right)
	}
}

func (r *returns) sleep() {
	r.isInUse, r.hasChorus = false, false
	r.wholeReverb = gainRamp{frames: r.wholeReverb.frames}
}

// handOverReverb follows chain.handOver on a frame: that share of the sound, which is given, now meets the previous chain's reverb.
func (r *returns) handOverReverb(previous *returns, frame int, share, left, right float32) {
	r.toReverb.left[frame] *= 1 - share
	r.toReverb.right[frame] *= 1 - share
	if previous.isInUse && previous.hasReverb && !previous.hasInserts {
		previous.toReverb.left[frame] += previous.latestReverb * left
		previous.toReverb.right[frame] += previous.latestReverb * right
	}
}

type stereo struct{ left, right [gridFrames]float32 }

// add mixes some frames in, which start at now.
func (s *stereo) add(k *kernel.Set, left, right []float32, gain *gainRamp, now int64) {
	gain.mix(k, s.left[:], left, now)
	gain.mix(k, s.right[:], right, now)
}

// addTo leaves those frames silent.
func (s *stereo) addTo(k *kernel.Set, left, right []float32) {
	k.Add(left, s.left[:])
	k.Add(right, s.right[:])
	s.clear(len(left))
}

func (s *stereo) clear(frames int) {
	clear(s.left[:frames])
	clear(s.right[:frames])
}

package effect

import (
	"math"
	"math/cmplx"

	"github.com/sideband-synth/sideband/internal/base/kernel"
)

// scatterHz holds the speeds of a scatterer's angles. Each pass moves a partial up
// or down by one of them, so faster would blur the pitch of the bass. They have no common
// period, which would bring the resonances back as a comb.
var scatterHz = [kernel.Angles]float64{math.Sqrt2 / 4, math.Pi / 6.5, math.Phi / 2.6, math.E / 3.3}

// stillSeconds is the longest decay at which the resonances are wide enough to overlap,
// so that the angles can stand still. Turning at a lower speed would ring more than either.
const stillSeconds = 2.5

// A scatterer turns the reverb's feedback matrix, which shares each line's sound among all.
//
// A fixed matrix gives the network fixed resonances, which ring in a long tail. This
// one can turn slowly, so that they never stay put. It is orthogonal at every angle, so
// unlike a swept delay it loses nothing, and the decay time stays exact.
type scatterer struct {
	rate float64
	// needed says that the decay is long enough for turning, and turning that this segment does.
	needed, turning bool
	// turned counts the frames for which it has.
	turned int64
	placed bool // the network has the angles, standing still
}

func (s *scatterer) suit(decaySeconds float64) { s.needed = decaySeconds > stillSeconds }

func (s *scatterer) reset() { s.turned, s.placed = 0, false }

func (s *scatterer) plan(network *kernel.Network, frames int) {
	s.turning = s.needed
	if s.placed && !s.turning {
		return
	}
	s.placed = !s.turning
	for i, hz := range scatterHz {
		speed := radiansPerFrame(hz, s.rate)
		// They start where they mix most. The radius undoes the gain of the Hadamard matrices.
		start, radius, sweep := math.Pi/4+speed*float64(s.turned), 1/math.Sqrt(kernel.Lines/2), 0.0
		if s.turning {
			// The kernel goes along a chord of the circle, which must lie as much outside it as inside.
			start, sweep = start+speed, speed*float64(frames)
			radius *= 1 + sweep*sweep/12
		}
		from, to := cmplx.Rect(radius, start), cmplx.Rect(radius, start+sweep)
		network.Cos[i] = kernel.Line(real(from), real(to)).Ramp(1 / float64(frames))
		network.Sin[i] = kernel.Line(imag(from), imag(to)).Ramp(1 / float64(frames))
	}
}

func (s *scatterer) play(frames int) {
	if s.turning {
		s.turned += int64(frames)
	}
}

package engine

import (
	"slices"

	"github.com/sideband-synth/sideband/internal/base/kernel"
)

// A meter finds where a sound was last loud.
type meter struct {
	kernels *kernel.Set
	peaks   [kernel.MaxLanes]float32
}

// lastOver returns the last frame that is over a level, or -1.
func (m *meter) lastOver(left, right []float32, level float32) int {
	over := func(x float32) bool { return x > level || x < -level }
	i := len(left) - 1
	if i >= 0 && !over(left[i]) {
		clear(m.peaks[:])
		m.kernels.Peak(left, right, &m.peaks)
		if !slices.ContainsFunc(m.peaks[:], over) {
			return -1
		}
	}
	for i >= 0 && !over(left[i]) && !over(right[i]) {
		i--
	}
	return i
}

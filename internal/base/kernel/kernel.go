// Package kernel holds the sample loops of the voice, the effects and the mixer. Each is described
// once, in gen, and written from that in portable Go and for AVX2, AVX-512 and NEON.
//
// A kernel renders a stretch of a segment. What moves in a segment is a function of the sample's number
// in it, n, which starts at the argument from. So a segment gives the same bits however it is cut into calls.
//
// The first slice says how many samples there are. The assembly checks no bounds, so the others must be long enough.
package kernel

import (
	"fmt"
	"os"
	"strings"
)

//go:generate go run ./gen

const (
	// MaxSamples is the length of the longest segment.
	MaxSamples = 4096
	// MaxLanes is the most floats that any processor takes at once.
	MaxLanes = 16
	// Slack is how many floats past its end Zip and Unzip may touch in a slice of pairs.
	Slack = 2 * MaxLanes
)

// counting is 0, 1, 2 and so on, from which the assembly loads each lane's n.
var counting [MaxSamples + MaxLanes]float32

func init() {
	for n := range counting {
		counting[n] = float32(n)
	}
}

// A Set is every kernel, for one kind of processor.
type Set struct {
	Name string
	// Lanes is how many floats it takes at once.
	Lanes int

	// The oscillators. θc and θm are the job's phases, A its Amp and I its Index.

	// Tone adds A·sin θc.
	Tone Oscillator
	// PM adds A·sin(θc + 2π·I·sin θm).
	PM Oscillator
	// Phase adds A·sin(θc + 2π·I·src).
	Phase Oscillator
	// Product adds A·(Bias + I·src)·sin θc.
	Product Oscillator
	// Gauss adds A·C·exp(-x²), and Cauchy A·C/(1+x²), where x = I·sin(θm/2). C is cos θc, or in a
	// job that is Locked it goes from that to cos(θc + θm) as Ratio goes from 0 to 1.
	Gauss, Cauchy Oscillator
	// Stretch adds A·cos(Ratio·φ)·W(I·φ), where φ = θm - π and W is a Hann window that is zero outside ±π.
	Stretch Oscillator
	// Sine stores sin θm.
	Sine func(dst []float32, job *Job, from int)
	// Table stores a wave at θm. Its cycle is 2^TableBits pieces, each a Curve that runs from -½ to ½.
	Table func(dst, pieces []float32, job *Job, from int)

	// The mixer's kernels. dst may be src.

	// Add adds src.
	Add func(dst, src []float32)
	// Mix adds gain·src, and Scale stores it.
	Mix, Scale func(dst, src []float32, gain *Curve, from int)
	// Widen turns mid and side into left and right, in place.
	Widen func(mid, side []float32)
	// FIR adds Σ taps[k]·src[n+k] to each dst[n].
	FIR func(dst, src, taps []float32)
	// Zip makes pairs of two channels, and Unzip takes them apart. Both turn what is under
	// Quietest into 0. Zip also keeps the samples within Loudest, and makes 0 of what is not finite.
	Zip, Unzip func(left, right, pairs []float32)
	// Peak raises some of peaks to the size of the largest sample.
	Peak func(left, right []float32, peaks *[MaxLanes]float32)
	// Larger stores the size of the larger of two samples.
	Larger func(dst, left, right []float32)
	// Multiply stores gains·src, kept within ±ceiling.
	Multiply func(dst, src, gains []float32, ceiling *[1]float32)
	// Quantise clips samples to full scale, and rounds them to 24 bits.
	Quantise func(dst []int32, src []float32)

	// The filters and the effects, which their arguments' types describe. Those that take pairs
	// work on both channels of a frame at once, and dst may be src where it is as long.

	Bank       func(frames int, rows []float32, bank *Bank)
	Cascade    func(dstPairs, srcPairs []float32, cascade *Cascade, from int)
	Split      func(dstPairs, otherPairs, srcPairs []float32, cascade *Cascade, from int)
	HighPass   func(pairs []float32, filter *HighPass)
	Upsample   func(srcPairs, dstPairs []float32, filter *Quadrupler)
	Downsample func(dstPairs, srcPairs []float32, filter *Quadrupler)
	Saturate   func(dstPairs, srcPairs []float32, valve *Valve, from int)
	Tap        func(dst, line []float32, tap *Tap, from int)
	Phaser     func(pairs, treblePairs []float32, phaser *Phaser, from int)
	Echo       func(pairs, written, heard, old []float32, echo *Echo, from int)
	Scatter    func(left, right, sendLeft, sendRight, tape []float32, network *Network, from int)
	Damp       func(frames int, tape []float32, network *Network)
}

// Available lists the sets that this processor can run, slowest first.
func Available() []*Set {
	return append([]*Set{&setGo}, vectorSets()...)
}

// Choose returns the set that SIDEBAND_KERNEL names, or else the fastest. If this processor
// cannot run the one named, it returns the fastest with an error.
func Choose() (*Set, error) {
	sets := Available()
	fastest, wanted := sets[len(sets)-1], os.Getenv("SIDEBAND_KERNEL")
	if wanted == "" {
		return fastest, nil
	}
	var names []string
	for _, set := range sets {
		if strings.EqualFold(set.Name, wanted) {
			return set, nil
		}
		names = append(names, set.Name)
	}
	return fastest, fmt.Errorf("SIDEBAND_KERNEL is %q; this processor can run: %s", wanted, strings.Join(names, ", "))
}

// Chosen is Choose for those who leave its error to the voices, which every engine has.
func Chosen() *Set {
	set, _ := Choose()
	return set
}

// Package kernel holds the sample loops of the voice, in portable Go and in
// AVX2 and AVX-512 assembly.
//
// A kernel renders a stretch of a Job. Sample n of a job depends on the job and
// on n alone, so a job gives the same bits however it is cut into calls.
package kernel

import (
	"fmt"
	"os"
	"strings"
)

//go:generate go run ./gen -out kernels_amd64.s -stubs kernels_amd64.go -pkg kernel

// MaxSamples is the length of the longest job.
const MaxSamples = 4096

// Quarter is a quarter of a turn of phase: adding it makes a sine a cosine.
const Quarter = 1 << 30

// An Osc is a phase, in which 2³² is one turn. At sample n it is
// Phase + n·(Step + n·Chirp).
type Osc struct{ Phase, Step, Chirp uint32 }

// A Ramp is Start + n·Step at sample n.
type Ramp struct{ Start, Step float32 }

// A Job is everything that a kernel needs between two control points. The
// generator in gen finds these fields by name.
type Job struct {
	Carrier, Modulator Osc
	Amp, Index, Ratio  Ramp
	Bias               float32
	TableBits          uint32
}

// A Func renders samples from..from+len(dst) of a job, which must end by
// MaxSamples. Where it reads src sample by sample, src is as long as dst.
type Func func(dst, src []float32, job *Job, from int)

// A Set is every kernel, for one kind of processor. Below, θc and θm are the
// job's phases, A its Amp and I its Index.
type Set struct {
	Name string
	// PM adds A·sin(θc + 2π·I·sin θm). It ignores both chirps.
	PM Func
	// Glide is PM with the chirps.
	Glide Func
	// Tone adds A·sin θc.
	Tone Func
	// Phase adds A·sin(θc + 2π·I·src).
	Phase Func
	// Product adds A·(Bias + I·src)·sin θc.
	Product Func
	// Table adds A·src(θm), interpolated by a cubic. src is one cycle of
	// 2^TableBits points, with one more before it and two after.
	Table Func
	// Gauss stores exp(-x²), and Cauchy 1/(1+x²), where x = I·sin(θm/2).
	Gauss, Cauchy Func
	// Stretch adds A·cos(Ratio·φ)·W(I·φ), where φ = θm - π and W is a Hann
	// window that is zero outside ±π.
	Stretch Func
	// Mix adds A·src.
	Mix Func
	// FIR adds Σ taps[k]·src[n+k] to each dst[n].
	FIR func(dst, src, taps []float32)
}

// Available lists the sets that this processor can run, slowest first.
func Available() []*Set {
	return append([]*Set{&portable}, vectorSets()...)
}

// Choose returns the set that SIDEBAND_KERNEL names, or else the fastest.
func Choose() (*Set, error) {
	sets := Available()
	wanted := os.Getenv("SIDEBAND_KERNEL")
	if wanted == "" {
		return sets[len(sets)-1], nil
	}
	var names []string
	for _, set := range sets {
		if strings.EqualFold(set.Name, wanted) {
			return set, nil
		}
		names = append(names, set.Name)
	}
	return nil, fmt.Errorf("SIDEBAND_KERNEL is %q; this processor can run: %s", wanted, strings.Join(names, ", "))
}

// Package decimate sums sound made at 1, 2, 4 and 8 times the output rate into
// one signal at that rate, aligned in time.
//
// Three linear-phase filters each halve the rate. Sound for a lower rate is
// written into its buffer as late as the filters above it would have delayed it.
package decimate

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/bessel"
	"github.com/sideband-synth/sideband/internal/base/kernel"
)

const (
	// MaxShift is log₂ of the highest oversampling.
	MaxShift = 3
	// MaxFrames is the most that one Drain can give.
	MaxFrames = 512
	// Latency is the delay in frames, the same from every rate.
	Latency = 34
	// AudibleHz is the top of the band that is kept free of aliases.
	AudibleHz = 20000
	stopDB    = 124
)

// delays is how many frames late the sound of each rate is written. Each
// filter's own delay, and so its length, is the step to the next.
var delays = [MaxShift + 1]int{Latency, 6, 2, 0}

// Audible returns the top of the protected band, as a share of the output rate.
func Audible(rate float64) float64 { return AudibleHz / min(max(rate, 44100), 48000) }

// A Design is the filters for one output rate. Any number of cascades may share it.
type Design struct {
	kernels *kernel.Set
	// even and odd are the two phases of the filter that leaves each shift.
	even, odd [MaxShift + 1][]float32
}

// NewDesign computes the filters.
func NewDesign(rate float64, kernels *kernel.Set) *Design {
	d := &Design{kernels: kernels}
	for shift := 1; shift <= MaxShift; shift++ {
		half := (delays[shift-1] - delays[shift]) << shift
		cutoff := 0.25
		if shift == 1 {
			// The last filter must be closed where aliases would turn audible.
			// Kaiser's formula gives the width of its slope.
			slope := (stopDB - 7.95) / (2.285 * 2 * math.Pi * float64(2*half))
			cutoff = min(cutoff, (1-Audible(rate))/2-slope/2)
		}
		for k, tap := range lowPass(half, cutoff) {
			if k%2 == 0 {
				d.even[shift] = append(d.even[shift], tap)
			} else {
				d.odd[shift] = append(d.odd[shift], tap)
			}
		}
	}
	return d
}

// lowPass is a sinc of 2·half + 1 taps under Kaiser's window, cutting off at
// the given share of its input's rate.
func lowPass(half int, cutoff float64) []float32 {
	const beta = 0.1102 * (stopDB - 8.7)
	taps := make([]float32, 2*half+1)
	for i := range taps {
		k := float64(i - half)
		sinc := 2 * cutoff
		if k != 0 {
			sinc = math.Sin(2*math.Pi*cutoff*k) / (math.Pi * k)
		}
		edge := k / float64(half)
		taps[i] = float32(sinc * bessel.I0(beta*math.Sqrt(1-edge*edge)) / bessel.I0(beta))
	}
	return taps
}

// A Cascade is one channel's buffers and filter memory.
type Cascade struct {
	design *Design
	stages [MaxShift + 1]stage
}

type stage struct {
	input []float32
	// even and odd are the input dealt into two, each behind its history.
	even, odd []float32
	// busyFrames is how long until all that was written has left the stage.
	busyFrames int
}

// NewCascade returns a silent cascade.
func NewCascade(design *Design) Cascade {
	c := Cascade{design: design}
	for shift := range c.stages {
		s := &c.stages[shift]
		s.input = aligned(delays[shift]<<shift, MaxFrames<<shift)
		if shift > 0 {
			size := len(design.odd[shift]) + MaxFrames<<(shift-1)
			s.even, s.odd = make([]float32, size), make([]float32, size)
		}
	}
	return c
}

// aligned makes room for some samples before a cache line's start and some after it. A
// vector that straddles two lines takes twice as long to load and to store.
func aligned(before, after int) []float32 {
	const line = 16
	padding := (line - before%line) % line
	// Go's allocator starts anything of this size on a multiple of a line.
	return make([]float32, padding+before+after+kernel.Slack)[padding:][:before+after]
}

// Input returns the samples to add to for some frames at 2^shift times the
// rate, offset frames into the next Drain.
func (c *Cascade) Input(shift uint, offset, frames int) []float32 {
	s := &c.stages[shift]
	s.busyFrames = MaxFrames + 2*Latency
	return s.input[(delays[shift]+offset)<<shift:][:frames<<shift]
}

// Drain stores the next frames in out. It returns false, and leaves out alone,
// when they are known to be silent.
func (c *Cascade) Drain(out []float32) bool {
	frames := len(out)
	for shift := MaxShift; shift > 0; shift-- {
		if s, below := &c.stages[shift], &c.stages[shift-1]; s.busyFrames > 0 {
			below.busyFrames = max(below.busyFrames, s.busyFrames)
			c.halve(shift, below.input[:frames<<(shift-1)])
			s.consume(shift, frames)
		}
	}
	last := &c.stages[0]
	if last.busyFrames <= 0 {
		return false
	}
	copy(out, last.input)
	last.consume(0, frames)
	return true
}

// Clear makes the cascade silent at once.
func (c *Cascade) Clear() {
	for shift := range c.stages {
		if s := &c.stages[shift]; s.busyFrames > 0 {
			clear(s.input)
			clear(s.even)
			clear(s.odd)
			s.busyFrames = 0
		}
	}
}

// halve filters a stage's input and adds every other sample to out.
func (c *Cascade) halve(shift int, out []float32) {
	s, history := &c.stages[shift], len(c.design.odd[shift])
	even, odd := s.even[history:][:len(out)], s.odd[history:][:len(out)]
	kernels := c.design.kernels
	kernels.Unzip(even, odd, s.input)
	if shift == 1 {
		kernels.FIR(out, s.even, c.design.even[shift])
	} else {
		// A filter that cuts off at a quarter of its rate has only zeros beside its middle tap.
		middle := history / 2
		kernels.FIR(out, s.even[middle:], c.design.even[shift][middle:][:1])
	}
	kernels.FIR(out, s.odd, c.design.odd[shift])
	copy(s.even[:history], s.even[len(out):])
	copy(s.odd[:history], s.odd[len(out):])
}

func (s *stage) consume(shift, frames int) {
	waiting, used := delays[shift]<<shift, frames<<shift
	copy(s.input[:waiting], s.input[used:])
	clear(s.input[waiting:][:used])
	s.busyFrames -= frames
}

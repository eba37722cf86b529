package match

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/resample"
	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const (
	// rate is what every recording is brought to. It holds the band that is compared.
	rate   = 24000
	bandHz = 10000

	// MaxSeconds is the longest note, and maxFileSeconds the longest file with its silences.
	MaxSeconds     = 30
	maxFileSeconds = 120
	minSeconds     = 0.05

	silenceDB = -100
	// A note starts where it first passes onsetDB under its peak, and ends where it last passes endDB.
	onsetDB, endDB = -46, -60
	// overNoise is how far a note stands above the noise before it.
	overNoise = 4
	// tailFrames of silence follow every note, so that an abrupt end is part of what is matched.
	tailFrames = rate / 10
)

// A note is a recording cut to its sound: mono, at the working rate, with its peak at 1.
type note struct {
	samples []float64
	// recorded is the same, but with any rumble left in.
	recorded     []float64
	onsetSeconds float64
	// topHz is the top of the band, which is lower if the recording's rate is.
	topHz float64
	// outsideShare is the greatest share of the recording's power that lies, or may have lain, above that.
	outsideShare float64
}

func findNote(sound *wav.Sound) (*note, error) {
	if sound.Seconds() > maxFileSeconds {
		return nil, fmt.Errorf("it lasts %.0f s, and the limit is a note of %d s in a file of %d s; cut out one note",
			sound.Seconds(), MaxSeconds, maxFileSeconds)
	}
	recorded := withoutOffset(mono(sound), sound.Rate)
	samples, rumbles := withoutRumble(recorded, sound.Rate)
	peak := measure.Peak(samples)
	if measure.DB(peak) < silenceDB {
		return nil, errors.New("it is silent; record a single note")
	}
	first, last := span(samples, peak, sound.Rate)
	seconds := float64(last-first) / float64(sound.Rate)
	if seconds > MaxSeconds {
		return nil, fmt.Errorf("its sound lasts %.0f s, and the limit is %d s; cut out one note", seconds, MaxSeconds)
	}
	if seconds < minSeconds {
		return nil, fmt.Errorf("its sound is too short to have a pitch: %.0f ms, where a match needs %.0f", 1000*seconds, 1000*minSeconds)
	}
	cut := func(samples []float64) []float64 {
		padded := make([]float32, last-first+sound.Rate/5)
		for i, x := range samples[first:last] {
			padded[i] = float32(x / peak)
		}
		return measure.Float64(resample.New(sound.Rate, rate).Convert(padded)[:int(seconds*rate)+tailFrames])
	}
	n := &note{onsetSeconds: float64(first) / float64(sound.Rate), topHz: min(bandHz, 0.45*float64(sound.Rate))}
	n.samples = cut(samples)
	n.recorded = n.samples
	if rumbles {
		n.recorded = cut(recorded)
	}

	const looks, lookSeconds = 8, 0.04
	for i, frames := 0, int(lookSeconds*float64(sound.Rate)); i < looks; i++ {
		// In a faint stretch, what lies outside the band is only hiss.
		if stretch := samples[first+i*(last-first-frames)/(looks-1):][:frames]; measure.RMS(stretch) > peak/20 {
			spectrum := measure.NewSpectrum(stretch, float64(sound.Rate))
			n.outsideShare = max(n.outsideShare, 1-spectrum.Power(0, n.topHz)/spectrum.Power(0, float64(sound.Rate)/2))
		}
	}
	if n.topHz < bandHz {
		n.outsideShare += 0.2
	}
	return n, nil
}

func (n *note) seconds() float64 { return float64(len(n.samples)-tailFrames) / rate }

// mono is the mean of the channels, unless they cancel; then it is the loudest.
func mono(sound *wav.Sound) []float64 {
	mean := sound.Mono()
	for _, channel := range sound.Channels {
		if samples := measure.Float64(channel); measure.RMS(samples) > 3*measure.RMS(mean) {
			mean = samples
		}
	}
	return mean
}

// withoutOffset takes off a converter's steady offset, where the start of the file shows one.
func withoutOffset(samples []float64, rate int) []float64 {
	start := samples[:min(len(samples), rate/100)]
	if len(start) == 0 {
		return samples
	}
	if low, high := slices.Min(start), slices.Max(start); low*high > 0 && high-low < math.Abs(high+low)/8 {
		for i := range samples {
			samples[i] -= (low + high) / 2
		}
	}
	return samples
}

// span returns the samples between which the note sounds.
func span(samples []float64, peak float64, rate int) (first, last int) {
	over := func(level float64) func(float64) bool { return func(x float64) bool { return math.Abs(x) > level } }
	// Hiss is as loud in the first 20 ms as in the next, and rumble over a longer time. An attack grows.
	noise, loud := 0.0, slices.IndexFunc(samples, over(peak/4))
	for _, block := range []int{rate / 50, rate / 25, rate / 15} {
		if loud <= 3*block {
			break
		}
		if early, later := measure.Peak(samples[:block]), measure.Peak(samples[block:2*block]); later < 1.4*early && early < peak/(4*overNoise) {
			noise = early
		}
	}
	first = slices.IndexFunc(samples, over(max(peak*measure.FromDB(onsetDB), overNoise*noise)))
	last, audible := len(samples), over(max(peak*measure.FromDB(endDB), 2*noise))
	for !audible(samples[last-1]) {
		last--
	}
	if 2*noise > peak*measure.FromDB(endDB) {
		// A partial can be followed for a while after it has sunk into the noise.
		last = min(last+rate/10, len(samples))
	}
	return first, last
}

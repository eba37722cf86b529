package analysis

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/lab/picture"
)

const (
	// mostFrames bounds the memory that a long recording takes. It is 15 minutes at 48 kHz.
	mostFrames = 15 * 60 * 48000
	// mostPeaks keeps the marks off a recording's noise floor.
	mostPeaks = 40
	// enoughCycles of their spacing part the partials well. The peaks of noise lie closer than that in any stretch.
	enoughCycles = 13
)

// OfRecording analyses the mean of a sound's channels. Its errors do not name the sound.
func OfRecording(name string, sound *wav.Sound) (*Report, error) {
	if sound.Frames() < fewestFrames {
		return nil, fmt.Errorf("it is too short to analyze: %d frames, and a spectrum needs %d", sound.Frames(), fewestFrames)
	}
	r := &Report{heading: name, rate: float64(sound.Rate)}
	r.Story = []string{fmt.Sprintf("%s: %.3f s, %d Hz, %d bits, channels: %d", name, sound.Seconds(), sound.Rate, sound.Bits, len(sound.Channels))}
	r.mixDown(*sound)
	if measure.Peak(r.samples) == 0 {
		return nil, errors.New("it is silent, so there is nothing to draw")
	}
	r.findPartials()

	r.tell("peak: %.1f dBFS", measure.DB(measure.Peak(r.samples)))
	r.tell("pitch: %s", pitchName(r.pitchHz))
	var listed []string
	for _, partial := range strongest(r.marks, 5) {
		listed = append(listed, fmt.Sprintf("%s (%.0f dBFS)", hertz(partial.Hz), measure.DB(partial.Amplitude)))
	}
	if listed != nil {
		r.tell("strongest partials: %s", strings.Join(listed, ", "))
	}
	return r, nil
}

// findPartials measures the usual stretch after the attack, or the first longer one that parts a low note's partials.
func (r *Report) findPartials() {
	const longestSeconds = 2
	lastSeconds := min(longestSeconds, r.seconds(min(len(r.samples), mostSliceFrames)))
	r.measureStretch(sliceSeconds)
	for seconds := sliceSeconds; seconds < lastSeconds && r.spacingCycles() < enoughCycles; {
		seconds *= 2
		longer := *r
		longer.measureStretch(seconds)
		isLow := longer.spacingHz > 0 && longer.spacingHz*sliceSeconds < enoughCycles
		if isLow && (longer.spacingCycles() >= enoughCycles || seconds >= lastSeconds) {
			*r = longer
		}
	}
}

// spacingCycles is the slice's length in cycles of the partials' spacing.
func (r *Report) spacingCycles() float64 { return r.spacingHz * r.sliceSeconds() }

func (r *Report) measureStretch(seconds float64) {
	r.slice = afterAttack(r.samples, int(seconds*r.rate))
	r.spectrum = picture.NewSpectrum(r.slice.of(r.samples), r.rate)
	r.marks = strongest(peaks(r.spectrum, r.sliceSeconds()), mostPeaks)
	r.pitchHz = pitch(r.marks, r.sliceSeconds())
	r.spacingHz = cmp.Or(r.pitchHz, usualGapHz(r.marks))
	if r.pitchHz == 0 && r.spacingCycles() < enoughCycles {
		r.spacingHz = 0
	}
}

func (r *Report) tell(format string, args ...any) {
	r.Story = append(r.Story, "  "+fmt.Sprintf(format, args...))
}

func (r *Report) mixDown(sound wav.Sound) {
	if sound.Frames() > mostFrames {
		whole := sound.Channels
		sound.Channels = nil
		for _, channel := range whole {
			sound.Channels = append(sound.Channels, channel[:mostFrames])
		}
		r.tell("only the first %.0f s are drawn", sound.Seconds())
	}
	r.samples = sound.Mono()
	var firstPeak float64
	for _, sample := range sound.Channels[0] {
		firstPeak = max(firstPeak, math.Abs(float64(sample)))
	}
	if cancelled := firstPeak / float64(10*len(sound.Channels)); measure.Peak(r.samples) < cancelled {
		r.samples = measure.Float64(sound.Channels[0])
		r.tell("the channels cancel each other, so only the first is drawn")
	}
}

func pitchName(hz float64) string {
	if hz == 0 {
		return "none is clear; the partials are not harmonics of one note"
	}
	cents := 100*keyA4 + int(math.Round(measure.Cents(hz, hzA4)))
	key := (cents + 50) / 100
	if cents < -50 {
		return hertz(hz) + ", below the lowest key"
	}
	return fmt.Sprintf("%s, %s %+d cents", hertz(hz), text.KeyName(key), cents-100*key)
}

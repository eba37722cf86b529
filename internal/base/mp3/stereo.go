package mp3

import (
	"math"
	"slices"
)

// toLeftRight undoes joint stereo. With intensity stereo, the bands above the right channel's last line have one
// signal, which is in the left channel. The right channel's scalefactors there are its positions between the two.
func toLeftRight(h header, right *granule, positions *scalefactors, lines *[2]spectrum) {
	var byIntensity [maxBands]bool
	if h.intensity {
		byIntensity = emptyTop(right.bands, &lines[1])
	}
	for i, b := range right.bands {
		first, second := lines[0][b.start:b.end], lines[1][b.start:b.end]
		if leftGain, rightGain, ok := pan(h, right, positions, &byIntensity, i); ok {
			for j, line := range first {
				first[j], second[j] = line*leftGain, line*rightGain
			}
		} else if h.midSide {
			for j, mid := range first {
				first[j], second[j] = (mid+second[j])/math.Sqrt2, (mid-second[j])/math.Sqrt2
			}
		}
	}
}

// emptyTop marks the bands that have no line, and none above them in their window.
func emptyTop(bands []band, lines *spectrum) (empty [maxBands]bool) {
	var used [shortWindows + 1]bool
	for i, b := range slices.Backward(bands) {
		if slices.ContainsFunc(lines[b.start:b.end], func(line float32) bool { return line != 0 }) {
			used[b.window], used[longWindow] = true, true
		}
		empty[i] = !used[b.window]
	}
	return empty
}

// pan gives the gains of band i, if that is in intensity stereo.
func pan(h header, g *granule, positions *scalefactors, byIntensity *[maxBands]bool, i int) (left, right float32, ok bool) {
	if !byIntensity[i] {
		return 0, 0, false
	}
	stride := shortWindows
	if g.kind == longBlock {
		stride = 1
	}
	// The highest band has no scalefactor. It lies where the one below does, or else in the middle.
	if i >= len(g.bands)-stride {
		if i -= stride; !byIntensity[i] {
			if h.isMPEG1() {
				return 0.5, 0.5, true
			}
			return 1, 1, true
		}
	}
	if h.isMPEG1() {
		return mpeg1Pan(positions.values[i])
	}
	return mpeg2Pan(positions.values[i], positions.widths[i], g.scalefactorCode&1)
}

// mpeg1Pan has left/right = tan(position × 15°), and left + right = 1. Position 7 turns intensity stereo off.
func mpeg1Pan(position int) (left, right float32, ok bool) {
	sin, cos := math.Sincos(float64(position) * math.Pi / 12)
	return float32(sin / (sin + cos)), float32(cos / (sin + cos)), position < 7
}

// mpeg2Pan turns the left down at odd positions and the right at even ones, in steps of 1.5 dB, or 3 if coarse is 1.
// The highest position that the width holds turns intensity stereo off.
func mpeg2Pan(position, width, coarse int) (left, right float32, ok bool) {
	ok = width == 0 || position != 1<<width-1
	gain := float32(math.Exp2(-float64((position+1)/2<<coarse) / 4))
	if position%2 == 1 {
		return gain, 1, ok
	}
	return 1, gain, ok
}

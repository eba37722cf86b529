package mp3

import "math"

const (
	subbands     = 32
	subbandLines = granuleFrames / subbands
	shortLines   = subbandLines / shortWindows
)

// aliasCoefficients are Table B.9 of the standard.
var aliasCoefficients = [...]float64{-0.6, -0.535, -0.33, -0.185, -0.095, -0.041, -0.0142, -0.0037}

// transformWeight is what one of a subband's 18 lines gives to one of 36 samples: the inverse MDCT times the window.
// Short lines take turns by window, and the three transforms start at samples 6, 12 and 18.
func transformWeight(shape, sample, line int) float64 {
	if shape == shortShape {
		sample -= shortLines * (1 + line%shortWindows)
		if sample < 0 || sample >= 2*shortLines {
			return 0
		}
		return sineWindow(sample, shortLines) * imdctCosine(sample, line/shortWindows, shortLines)
	}
	window := sineWindow(sample, subbandLines)
	switch shape {
	case startShape:
		window = startWindow(sample)
	case stopShape:
		window = startWindow(2*subbandLines - 1 - sample)
	}
	return window * imdctCosine(sample, line, subbandLines)
}

func imdctCosine(sample, line, lines int) float64 {
	return math.Cos(math.Pi * float64((2*sample+1+lines)*(2*line+1)) / float64(4*lines))
}

func sineWindow(sample, lines int) float64 {
	return math.Sin(math.Pi * (float64(sample) + 0.5) / float64(2*lines))
}

// startWindow rises as a long window does, stays level, and falls as a short one does.
func startWindow(sample int) float64 {
	switch {
	case sample < subbandLines:
		return sineWindow(sample, subbandLines)
	case sample < subbandLines+shortLines:
		return 1
	case sample < subbandLines+2*shortLines:
		return sineWindow(sample-subbandLines, shortLines)
	}
	return 0
}

// interleaveWindows sorts short lines by frequency and then window. It returns how many long lines lie below them.
func interleaveWindows(bands []band, lines *spectrum) (longLines int) {
	stored := *lines
	for _, b := range bands {
		if b.window == longWindow {
			longLines = b.end
			continue
		}
		first := b.start - b.window*(b.end-b.start) + b.window
		for i, line := range stored[b.start:b.end] {
			lines[first+shortWindows*i] = line
		}
	}
	return longLines
}

// reduceAliasing turns the pairs of lines that mirror each other at each edge between two subbands.
func (t *tables) reduceAliasing(lines []float32) {
	for edge := subbandLines; edge < len(lines); edge += subbandLines {
		for i, cos := range t.aliasCos {
			below, above := lines[edge-1-i], lines[edge+i]
			lines[edge-1-i], lines[edge+i] = below*cos-above*t.aliasSin[i], above*cos+below*t.aliasSin[i]
		}
	}
}

// slots are a granule's samples in each subband, by time.
type slots [subbandLines][subbands]float32

// toSlots transforms a granule. The second half of each transform waits in overlap for the next granule.
func (t *tables) toSlots(g *granule, lines *spectrum, overlap *slots) (now slots) {
	longLines := interleaveWindows(g.bands, lines)
	t.reduceAliasing(lines[:longLines])
	now, *overlap = *overlap, slots{}
	for subband := range subbands {
		in := (*[subbandLines]float32)(lines[subband*subbandLines:])
		if *in == [subbandLines]float32{} {
			continue
		}
		transform := &t.transforms[g.shape]
		if subband*subbandLines < g.normalLines {
			transform = &t.transforms[normalShape]
		}
		for time := range subbandLines {
			var early, late float32
			earlyWeights, lateWeights := &transform[time], &transform[subbandLines+time]
			for i := range in {
				early += in[i] * earlyWeights[i]
				late += in[i] * lateWeights[i]
			}
			if subband&time&1 == 1 { // the spectrum of an odd subband is mirrored
				early, late = -early, -late
			}
			now[time][subband] += early
			overlap[time][subband] = late
		}
	}
	return now
}

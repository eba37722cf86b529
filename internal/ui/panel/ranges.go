package panel

import (
	"strings"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/text"
)

// These pick a cell's quarters from quadrants, for its left half. Twice each is the right half's.
const upperQuarter, wholeHalf = 0b0001, 0b0101

// A keyStrip is the keyboard in a row of cells, with an equal width for every key, as on a piano roll.
type keyStrip struct {
	first, count int // of the keys
	halves       int // of a cell, for each key
}

// newKeyStrip fits as many octaves from the middle of the keyboard as it can into some cells.
func newKeyStrip(width int) keyStrip {
	const pianoOctaves = 9 // from C0, which take in all 88 keys
	halves := max(2*width/(pianoOctaves*octave), 1)
	count := min(2*max(width, 0)/halves, midi.Keys)
	first := ((midi.Keys-count)/2 + octave/2) / octave * octave // the nearest C
	return keyStrip{first: first, count: min(count, midi.Keys-first), halves: halves}
}

// draw fills some quarters of the cells of each key that is included.
func (s keyStrip) draw(quarters byte, includes func(key int) bool) string {
	cells := make([]byte, (s.count*s.halves+1)/2)
	for half := range s.count * s.halves {
		if includes(s.first + half/s.halves) {
			cells[half/2] |= quarters << (half % 2)
		}
	}
	return drawCells(cells)
}

// rangeView is a bar over the keys from one to another. An arrow points to a range that is wholly off the strip.
func (s keyStrip) rangeView(keys [2]int) string {
	switch {
	case keys[1] < s.first:
		return "←"
	case keys[0] >= s.first+s.count:
		return blanks(s.count*s.halves/2-1) + "→"
	}
	return s.draw(upperQuarter, func(key int) bool { return key >= keys[0] && key <= keys[1] })
}

// view draws the white keys over the name of each C, and a dot under each key that is down.
func (s keyStrip) view(down *[midi.Keys]bool) []string {
	isWhite := func(key int) bool { return !strings.Contains(text.KeyName(key), "#") }
	fronts := []rune(blanks((s.count*s.halves + 1) / 2))
	for i := 0; i < s.count; i += octave {
		copy(fronts[i*s.halves/2:], []rune(text.KeyName(s.first+i)))
	}
	for i := range s.count {
		if down[s.first+i] {
			fronts[i*s.halves/2] = '●'
		}
	}
	return []string{s.draw(wholeHalf, isWhite), plain.Reverse(true).Render(string(fronts))}
}

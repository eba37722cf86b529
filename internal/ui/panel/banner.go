package panel

import (
	"iter"
	"strings"
)

const (
	largestDot = 8             // in halves of a cell, which makes a capital 28 cells high
	linePitch  = glyphRows + 1 // in dots
)

// quadrants has a character for each way to fill a cell's quarters: 1 and 2 are
// the upper left and right, and 4 and 8 the lower.
var quadrants = []rune(" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█")

func drawCells(cells []byte) string {
	drawn := make([]rune, len(cells))
	for x, quarters := range cells {
		drawn[x] = quadrants[quarters]
	}
	return string(drawn)
}

// A dotSize is that of the font's dots, in halves of a cell. A cell is about
// twice as high as it is wide, so a dot of 2 by 1 is square.
type dotSize struct{ across, down int }

// dotSizes goes from the largest to the smallest. Only that one needs quarters of
// cells, which some consoles' fonts lack.
func dotSizes(yield func(dotSize) bool) {
	for down := largestDot; down >= 1; down-- {
		for cells := down; cells >= (down+1)/2; cells-- {
			if !yield(dotSize{2 * cells, down}) {
				return
			}
		}
	}
	yield(dotSize{1, 1})
}

// A banner is a text in large letters, broken into lines. The zero value takes no room.
type banner struct {
	lines []string
	dot   dotSize
}

// banners yields each banner of a spelt text that fits some cells, from the largest.
func banners(spelt string, width, height int) iter.Seq[banner] {
	return func(yield func(banner) bool) {
		for dot := range dotSizes {
			mostLines := (2*height/dot.down + 1) / linePitch
			if lines := breakLines(spelt, 2*width/dot.across, mostLines); lines != nil && !yield(banner{lines, dot}) {
				return
			}
		}
	}
}

// largestBanner shortens a text that fits at no size. It is the zero banner if nothing fits at all.
func largestBanner(spelt string, width, height int) banner {
	for b := range banners(spelt, width, height) {
		return b
	}
	const ellipsis = "..."
	start := []rune(spelt)
	start = start[:min(len(start), width)]
	for ; len(start) > 0; start = start[:len(start)-1] {
		b := banner{[]string{strings.TrimSpace(string(start)) + ellipsis}, dotSize{1, 1}}
		if dotsAcross(b.lines[0]) <= 2*width && b.height() <= height {
			return b
		}
	}
	return banner{}
}

// breakLines breaks a text after its spaces, hyphens and underscores. It returns nil if the text does not fit.
func breakLines(spelt string, dots, mostLines int) (lines []string) {
	var line string
	for spelt != "" {
		end := strings.IndexAny(spelt, " -_") + 1
		if end == 0 {
			end = len(spelt)
		}
		word := spelt[:end]
		spelt = spelt[end:]
		switch {
		case len(lines) >= mostLines, dotsAcross(strings.TrimSpace(word)) > dots:
			return nil
		case dotsAcross(strings.TrimSpace(line+word)) > dots:
			lines = append(lines, strings.TrimSpace(line))
			line = word
		default:
			line += word
		}
	}
	if line == "" || len(lines) >= mostLines {
		return nil
	}
	return append(lines, line)
}

// height is in cells.
func (b banner) height() int {
	dots := max(len(b.lines)*linePitch-1, 0)
	return (dots*b.dot.down + 1) / 2
}

// view draws the lines, each in the middle of a width.
func (b banner) view(width int) []string {
	cells := make([][]byte, b.height())
	for y := range cells {
		cells[y] = make([]byte, width)
	}
	for i, line := range b.lines {
		left := (2*width - dotsAcross(line)*b.dot.across) / 4 * 2 // on the edge of a cell
		for row, dots := range dotRows(line) {
			for column, dot := range dots {
				if dot == '#' {
					b.dot.fill(cells, left+column*b.dot.across, (i*linePitch+row)*b.dot.down)
				}
			}
		}
	}
	var rows []string
	for _, row := range cells {
		rows = append(rows, drawCells(row))
	}
	return rows
}

// fill draws one dot from its upper left corner, which is in halves of a cell.
func (d dotSize) fill(cells [][]byte, left, top int) {
	for y := top; y < top+d.down; y++ {
		for x := left; x < left+d.across; x++ {
			cells[y/2][x/2] |= 1 << (x%2 + 2*(y%2))
		}
	}
}

func (d dotSize) isSmallerThan(other dotSize) bool {
	return d.across <= other.across && d.down <= other.down && d != other
}

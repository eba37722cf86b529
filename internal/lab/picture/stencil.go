package picture

import (
	"image"
	"image/color"
	"image/draw"
	"math"
)

// A point is a place on the page, in pixels from its top left corner.
type point struct{ x, y float64 }

// A stencil says how much of each pixel a shape covers. Its time grows only with the length of its
// strokes. That of gonum's rasteriser grows with the square of the strokes that cross one row, and
// the spectrum of a sawtooth has thousands.
type stencil struct{ *image.Alpha }

func newStencil(area image.Rectangle) stencil { return stencil{image.NewAlpha(area)} }

// stroke covers all that lies within a radius of a straight line. It takes a dot as a line of no length.
func (s stencil) stroke(from, to point, radius float64) {
	if from.x > to.x {
		from, to = to, from
	}
	dx, dy := to.x-from.x, to.y-from.y
	var perSquare float64
	if square := dx*dx + dy*dy; square > 0 {
		perSquare = 1 / square
	}
	reach := radius + 0.5
	first, end := span(from.x-reach, to.x+reach, s.Rect.Min.X, s.Rect.Max.X)
	for column := first; column < end; column++ {
		x := float64(column) + 0.5 - from.x
		enter, leave := 0.0, dy
		if dx > 0 {
			enter, leave = dy*max(x-reach, 0)/dx, dy*min(x+reach, dx)/dx
		}
		top, bottom := span(from.y+min(enter, leave)-reach, from.y+max(enter, leave)+reach, s.Rect.Min.Y, s.Rect.Max.Y)
		for row := top; row < bottom; row++ {
			cover := &s.Pix[s.PixOffset(column, row)]
			if *cover == math.MaxUint8 {
				continue
			}
			y := float64(row) + 0.5 - from.y
			along := min(max((x*dx+y*dy)*perSquare, 0), 1)
			offX, offY := x-along*dx, y-along*dy
			if depth := reach - math.Sqrt(offX*offX+offY*offY); depth > 0 {
				*cover = max(*cover, uint8(math.MaxUint8*min(depth, 1)))
			}
		}
	}
}

// span is the half-open range of pixels, within some limits, whose centres lie between two places.
func span(low, high float64, least, most int) (first, end int) {
	if !(low <= float64(most) && high >= float64(least)) {
		return 0, 0
	}
	return int(math.Round(max(low, float64(least)))), int(math.Round(min(high, float64(most))))
}

// middle is the row halfway between the highest and the lowest that the shape covers in a column.
func (s stencil) middle(column int) (row int, covered bool) {
	top, bottom := math.MaxInt, math.MinInt
	for row := s.Rect.Min.Y; row < s.Rect.Max.Y; row++ {
		if s.AlphaAt(column, row).A > 0 {
			top, bottom = min(top, row), row
		}
	}
	return (top + bottom) / 2, top <= bottom
}

// paint colours the part of the shape that lies in an area.
func (s stencil) paint(page *image.RGBA, area image.Rectangle, c color.Color) {
	draw.DrawMask(page, area, image.NewUniform(c), image.Point{}, s.Alpha, area.Min, draw.Over)
}

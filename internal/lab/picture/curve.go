package picture

import (
	"image"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	// turnWidth is how far one of several curves that coincide is on top, before the next takes its turn.
	turnWidth = 10
	// Curves that are no more than coincidentRows apart would hide each other.
	coincidentRows = 1
)

type curve struct {
	points plotter.XYs
	color  color.Color
}

// Line draws a curve whose points are in order of X. Where there are more points than pixels it keeps
// the extremes. Where curves coincide, their colours alternate. A name puts it in the legend.
func (p *Panel) Line(name string, points plotter.XYs, c color.Color) {
	if len(points) == 0 {
		return
	}
	if p.curves == nil {
		p.add(p.paintCurves)
	}
	p.curves = append(p.curves, curve{p.thinned(points), c})
	p.name(name, &plotter.Line{LineStyle: draw.LineStyle{Color: c, Width: lineWidth}})
}

// DashedLine is Line for a smooth curve that lies over the data as a guide.
func (p *Panel) DashedLine(name string, points plotter.XYs, c color.Color) {
	line := &plotter.Line{XYs: p.thinned(points), LineStyle: draw.LineStyle{Color: c, Width: lineWidth, Dashes: []vg.Length{7, 4}}}
	p.plot.Add(line)
	p.name(name, line)
}

// thinned keeps the lowest and highest point of each sliver of the X axis, and
// rests those that are too low on the axis.
func (p *Panel) thinned(points plotter.XYs) plotter.XYs {
	const slivers = 1200
	var kept plotter.XYs
	for i := 0; i < len(points); {
		low, high := points[i], points[i]
		end := p.x.At(p.x.share(low.X) + 1.0/slivers)
		for i++; i < len(points) && points[i].X <= end; i++ {
			if points[i].Y < low.Y {
				low = points[i]
			} else if points[i].Y > high.Y {
				high = points[i]
			}
		}
		if low.X > high.X {
			low, high = high, low
		}
		if kept = append(kept, low); high != low {
			kept = append(kept, high)
		}
	}
	for i := range kept {
		kept[i].Y = max(kept[i].Y, p.y.Min)
	}
	return kept
}

func (p *Panel) paintCurves(f frame) {
	// A curve that rests on the X axis shows its whole width.
	area := f.area()
	area.Max.Y++
	stencils := make([]stencil, len(p.curves))
	for i, c := range p.curves {
		stencils[i] = newStencil(area)
		from := f.place(c.points[0])
		for _, xy := range c.points {
			to := f.place(xy)
			stencils[i].stroke(from, to, lineWidth/2.0)
			from = to
		}
		stencils[i].paint(f.page, area, c.color)
	}
	for turn := 0; len(p.curves) > 1 && turn*turnWidth < area.Dx(); turn++ {
		left := area.Min.X + turn*turnWidth
		strip := image.Rect(left, area.Min.Y, left+turnWidth, area.Max.Y).Intersect(area)
		for _, i := range p.onTop(stencils, (strip.Min.X+strip.Max.X)/2, turn) {
			stencils[i].paint(f.page, strip, p.curves[i].color)
		}
	}
}

// onTop lists the curves that coincide with others in a column, and whose turn it is to be seen.
func (p *Panel) onTop(stencils []stencil, column, turn int) (chosen []int) {
	rows := make([]float64, len(stencils))
	for i, s := range stencils {
		rows[i] = math.NaN()
		if row, covered := s.middle(column); covered {
			rows[i] = float64(row)
		}
	}
	for i, c := range p.curves {
		var rivals []color.Color
		for j, other := range p.curves {
			if math.Abs(rows[i]-rows[j]) <= coincidentRows && !slices.Contains(rivals, other.color) {
				rivals = append(rivals, other.color)
			}
		}
		if len(rivals) > 1 && rivals[turn%len(rivals)] == c.color {
			chosen = append(chosen, i)
		}
	}
	return chosen
}

// Waveform draws evenly spaced samples across the whole X axis, as the band between their extremes.
func (p *Panel) Waveform(samples []float64, c color.Color) {
	p.add(func(f frame) {
		area := f.area()
		band, columns := newStencil(area), area.Dx()
		for column := range columns {
			first := column * len(samples) / columns
			low, high := math.Inf(1), math.Inf(-1)
			for _, sample := range samples[first:min((column+1)*len(samples)/columns+2, len(samples))] {
				low, high = min(low, sample), max(high, sample)
			}
			x := float64(area.Min.X+column) + 0.5
			band.stroke(point{x, f.place(plotter.XY{Y: low}).y}, point{x, f.place(plotter.XY{Y: high}).y}, 0.5)
		}
		band.paint(f.page, area, c)
	})
}

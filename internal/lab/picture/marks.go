package picture

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Marks draws a ring at each point within the axes, or a dot where rings would crowd.
func (p *Panel) Marks(name string, points plotter.XYs, c color.Color) {
	const mostRings, ringRadius, dotRadius, overhang = 120, 4.5, 1.8, 3
	points = slices.DeleteFunc(slices.Clone(points), func(xy plotter.XY) bool {
		return xy.X < p.x.Min || xy.X > p.x.Max || xy.Y < p.y.Min || xy.Y > p.y.Max
	})
	if len(points) == 0 {
		return
	}
	if len(points) <= mostRings {
		rings := &plotter.Scatter{XYs: points, GlyphStyle: draw.GlyphStyle{Color: c, Radius: ringRadius, Shape: ring{}}}
		p.plot.Add(painter(rings.Plot))
		p.name(name, rings)
		return
	}
	p.add(func(f frame) {
		dots := newStencil(f.area().Inset(-overhang))
		for _, xy := range points {
			at := f.place(xy)
			dots.stroke(at, at, dotRadius)
		}
		dots.paint(f.page, dots.Rect, c)
	})
	p.name(name, &plotter.Scatter{GlyphStyle: draw.GlyphStyle{Color: c, Radius: dotRadius, Shape: draw.CircleGlyph{}}})
}

type ring struct{}

func (ring) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	var path vg.Path
	path.Move(vg.Point{X: at.X + style.Radius, Y: at.Y})
	path.Arc(at, style.Radius, 0, 2*math.Pi)
	c.SetLineStyle(draw.LineStyle{Color: style.Color, Width: lineWidth})
	c.Stroke(path)
}

// Rule draws a dashed upright line at x.
func (p *Panel) Rule(name string, x float64) {
	if x < p.x.Min || x > p.x.Max {
		return
	}
	line := &plotter.Line{
		XYs:       plotter.XYs{{X: x, Y: p.y.Min}, {X: x, Y: p.y.Max}},
		LineStyle: draw.LineStyle{Color: ink, Width: 1, Dashes: []vg.Length{4, 4}},
	}
	p.plot.Add(line)
	p.name(name, line)
}

// Package picture draws sound with gonum/plot: panels with labelled axes, curves,
// spectrograms, and pages of them written as small PNG files.
package picture

import (
	"image"
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/sideband-synth/sideband/internal/base/text"
)

// Pages are drawn at 72 dots an inch, so every length here is in pixels.
const (
	headingSize = 22
	titleSize   = 16
	labelSize   = 14
	tickSize    = 13
	lineWidth   = 1.5
)

var (
	ink       = color.RGBA{0x22, 0x22, 0x22, 0xff}
	gridColor = color.RGBA{0xe4, 0xe4, 0xe4, 0xff}
	paper     = color.RGBA{0xff, 0xff, 0xff, 0xff}

	seriesColors = []color.RGBA{
		{0x1f, 0x63, 0xa8, 0xff}, {0xe0, 0x55, 0x0b, 0xff}, {0x1b, 0x93, 0x62, 0xff},
		{0xb8, 0x3a, 0x8e, 0xff}, {0xc9, 0x9a, 0x00, 0xff}, {0x3a, 0xb0, 0xd8, 0xff},
		{0x6a, 0x4c, 0xb8, 0xff}, {0x8c, 0x56, 0x3b, 0xff}, {0x7f, 0xa8, 0x1e, 0xff},
		{0xd0, 0x1c, 0x2c, 0xff}, {0x10, 0x2a, 0x54, 0xff}, {0xf0, 0x8c, 0xb4, 0xff},
		{0x0c, 0x5c, 0x2c, 0xff}, {0x8a, 0x8a, 0x8a, 0xff}, {0x58, 0xd8, 0xa8, 0xff},
		{0x66, 0x10, 0x3c, 0xff},
	}
)

// Color is the colour of the nth series in a panel, counted from 0. Each of a note's 16 layers has its own.
func Color(n int) color.Color { return seriesColors[n%len(seriesColors)] }

func sans(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

// A Panel is one pair of axes and what is drawn on them.
type Panel struct {
	plot   *plot.Plot
	x, y   Axis
	curves []curve
	// page is what the panel is being drawn on.
	page *image.RGBA
	// At the right stands a scale of colours, or a legend as wide as its longest name.
	scale       *Panel
	legend      plot.Legend
	legendWidth vg.Length
}

// NewPanel returns empty axes with a grid. The title may hold a user's text.
func NewPanel(title string, x, y Axis) *Panel {
	p := plot.New()
	p.Title.Text, p.Title.TextStyle.Font, p.Title.Padding = text.Printable(title), sans(titleSize), 6
	legend := plot.NewLegend()
	legend.TextStyle.Font, legend.Top, legend.Left, legend.Padding = sans(tickSize), true, true, 3
	p.X.Label.Text, p.Y.Label.Text = x.Label, y.Label
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Label.TextStyle.Font, axis.Tick.Label.Font = sans(labelSize), sans(tickSize)
		axis.Tick.Marker, axis.Tick.Length, axis.Padding = plot.TickerFunc(roundTicks), 4, 0
		axis.Width, axis.Tick.Width, axis.Label.Padding = 1, 1, 4
	}
	line := draw.LineStyle{Color: gridColor, Width: 1}
	p.Add(&plotter.Grid{Vertical: line, Horizontal: line})
	return &Panel{plot: p, x: x, y: y, legend: legend}
}

func (p *Panel) name(name string, sample plot.Thumbnailer) {
	const longestName = 18
	if name = shortened(name, longestName); name != "" {
		p.legend.Add(name, sample)
		p.legendWidth = max(p.legendWidth, p.legend.ThumbnailWidth+p.legend.TextStyle.Width(" "+name))
	}
}

// shortened makes a user's text printable, and at most so many characters long.
func shortened(s string, most int) string {
	runes := []rune(text.Printable(s))
	if len(runes) > most {
		runes = append(runes[:most-1], '…')
	}
	return string(runes)
}

// A painter is a plot.Plotter that leaves the axes' ranges alone.
type painter func(draw.Canvas, *plot.Plot)

func (f painter) Plot(c draw.Canvas, p *plot.Plot) { f(c, p) }

// A frame is the part of the page that lies within a panel's axes.
type frame struct {
	page                 *image.RGBA
	x, y                 Axis
	topLeft, bottomRight point
}

func (f frame) area() image.Rectangle {
	pixel := func(place float64) int { return int(math.Round(place)) }
	return image.Rect(pixel(f.topLeft.x), pixel(f.topLeft.y), pixel(f.bottomRight.x), pixel(f.bottomRight.y))
}

func (f frame) place(xy plotter.XY) point {
	return point{
		f.topLeft.x + f.x.share(xy.X)*(f.bottomRight.x-f.topLeft.x),
		f.bottomRight.y - f.y.share(xy.Y)*(f.bottomRight.y-f.topLeft.y),
	}
}

// add has a function paint the panel's pixels, over all that was added before it.
func (p *Panel) add(paint func(frame)) {
	p.plot.Add(painter(func(c draw.Canvas, _ *plot.Plot) {
		height := float64(p.page.Rect.Dy())
		paint(frame{p.page, p.x, p.y, point{float64(c.Min.X), height - float64(c.Max.Y)}, point{float64(c.Max.X), height - float64(c.Min.Y)}})
	}))
}

// draw fills a part of the canvas whose pixels are those of page.
func (p *Panel) draw(c draw.Canvas, page *image.RGBA) {
	const scaleWidth, gap = 76, 12
	// The title and the axes take about marginSize each way, and each label of a tick needs the rest.
	const marginSize, labelWidth, labelHeight = 60, 48, 15
	p.page = page
	width := p.legendWidth
	if p.scale != nil {
		width = scaleWidth
	}
	// Adding data has widened the ranges.
	p.x.applyTo(&p.plot.X, int((c.Size().X-width-marginSize)/labelWidth))
	p.y.applyTo(&p.plot.Y, int((c.Size().Y-marginSize)/labelHeight))
	if width > 0 {
		side, data := c, p.plot.DataCanvas(c)
		side.Min, side.Max.Y = vg.Point{X: c.Max.X - width, Y: data.Min.Y}, data.Max.Y
		if c.Max.X -= width + gap; p.scale != nil {
			p.scale.draw(side, page)
		} else {
			p.legend.Draw(side)
		}
	}
	p.plot.Draw(c)
}

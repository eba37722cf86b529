// Package picture draws sound with gonum/plot: panels with labelled axes, curves,
// spectrograms, and pages of them written as small PNG files.
package picture

import (
	"image/color"
	"math"
	"strconv"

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
	// maxTicks is the most labelled steps on an axis.
	maxTicks = 8
)

var (
	ink       = color.RGBA{0x22, 0x22, 0x22, 0xff}
	gridColor = color.RGBA{0xe4, 0xe4, 0xe4, 0xff}
	paper     = color.RGBA{0xff, 0xff, 0xff, 0xff}

	seriesColors = []color.RGBA{
		{0x1f, 0x63, 0xa8, 0xff}, {0xe0, 0x55, 0x0b, 0xff}, {0x1b, 0x93, 0x62, 0xff},
		{0xb8, 0x3a, 0x8e, 0xff}, {0xc9, 0x9a, 0x00, 0xff}, {0x3a, 0xb0, 0xd8, 0xff},
		{0x6a, 0x4c, 0xb8, 0xff}, {0x8c, 0x56, 0x3b, 0xff}, {0x7f, 0xa8, 0x1e, 0xff},
	}
)

// Color is the colour of the nth series in a panel, counted from 0.
func Color(n int) color.Color { return seriesColors[n%len(seriesColors)] }

func sans(size vg.Length) font.Font {
	return font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

// An Axis has a label that names its unit, and a fixed range.
type Axis struct {
	Label    string
	Min, Max float64
	// Log spaces equal ratios evenly. It is for a Y axis above 0.
	Log bool
}

// A Panel is one pair of axes and what is drawn on them.
type Panel struct {
	plot *plot.Plot
	x, y Axis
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
	if y.Log {
		p.Y.Scale, p.Y.Tick.Marker = plot.LogScale{}, plot.TickerFunc(ratioTicks)
	}
	line := draw.LineStyle{Color: gridColor, Width: 1}
	p.Add(&plotter.Grid{Vertical: line, Horizontal: line})
	return &Panel{plot: p, x: x, y: y, legend: legend}
}

// roundTicks puts ticks at multiples of 1, 2 or 5 times a power of ten.
func roundTicks(low, high float64) []plot.Tick {
	least := (high - low) / maxTicks
	step := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if factor*step >= least {
			step *= factor
			break
		}
	}
	decimals := max(0, int(-math.Floor(math.Log10(step)+1e-9)))
	var ticks []plot.Tick
	for n := int(math.Ceil(low / step)); float64(n)*step <= high; n++ {
		value := float64(n) * step
		ticks = append(ticks, plot.Tick{Value: value, Label: strconv.FormatFloat(value, 'f', decimals, 64)})
	}
	return ticks
}

// ratioTicks puts ticks at 1, 2 and 5 times each power of ten. A range too narrow for those
// gets round ticks, and one too wide the powers alone.
func ratioTicks(low, high float64) []plot.Tick {
	const narrow, wide = 10, 500
	if high/low < narrow {
		return roundTicks(low, high)
	}
	factors := []float64{1, 2, 5}
	if high/low > wide {
		factors = factors[:1]
	}
	var ticks []plot.Tick
	for power := math.Pow(10, math.Floor(math.Log10(low))); power <= high; power *= 10 {
		for _, factor := range factors {
			if value := factor * power; low <= value && value <= high {
				ticks = append(ticks, plot.Tick{Value: value, Label: strconv.FormatFloat(value, 'f', -1, 32)})
			}
		}
	}
	return ticks
}

// Line draws a curve whose points are in order of X. Where there are more points than
// pixels it keeps the extremes. A name puts it in the legend.
func (p *Panel) Line(name string, points plotter.XYs, c color.Color) {
	p.line(name, points, draw.LineStyle{Color: c, Width: lineWidth})
}

// DashedLine is Line for a curve that lies over the data as a guide.
func (p *Panel) DashedLine(name string, points plotter.XYs, c color.Color) {
	p.line(name, points, draw.LineStyle{Color: c, Width: lineWidth, Dashes: []vg.Length{7, 4}})
}

func (p *Panel) line(name string, points plotter.XYs, style draw.LineStyle) {
	if len(points) == 0 {
		return
	}
	line := &plotter.Line{XYs: p.thinned(points), LineStyle: style}
	p.plot.Add(line)
	p.name(name, line)
}

// thinned keeps the lowest and highest point of each sliver of the X axis, and
// rests those that are too low on the axis.
func (p *Panel) thinned(points plotter.XYs) plotter.XYs {
	const slivers = 1200
	width := (p.x.Max - p.x.Min) / slivers
	var kept plotter.XYs
	for i := 0; i < len(points); {
		low, high := points[i], points[i]
		for end := low.X + width; i < len(points) && points[i].X <= end; i++ {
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

// Marks draws a ring at each point, or a dot where rings would crowd.
func (p *Panel) Marks(name string, points plotter.XYs, c color.Color) {
	const mostRings = 120
	if len(points) == 0 {
		return
	}
	style := draw.GlyphStyle{Color: c, Radius: 4.5, Shape: ring{}}
	if len(points) > mostRings {
		style.Radius, style.Shape = 1.8, draw.CircleGlyph{}
	}
	marks := &plotter.Scatter{XYs: points, GlyphStyle: style}
	p.plot.Add(painter(marks.Plot))
	p.name(name, marks)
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

// Waveform draws evenly spaced samples across the whole X axis, as the band between their extremes.
func (p *Panel) Waveform(samples []float64, c color.Color) {
	p.plot.Add(painter(func(canvas draw.Canvas, axes *plot.Plot) {
		_, y := axes.Transforms(&canvas)
		columns := int(canvas.Size().X)
		for column := range columns {
			first := column * len(samples) / columns
			low, high := math.Inf(1), math.Inf(-1)
			for _, sample := range samples[first:min((column+1)*len(samples)/columns+2, len(samples))] {
				low, high = min(low, sample), max(high, sample)
			}
			x := vg.Length(math.Floor(float64(canvas.Min.X))+float64(column)) + 0.5
			canvas.StrokeLine2(draw.LineStyle{Color: c, Width: 1}, x, y(low)-0.5, x, y(high)+0.5)
		}
	}))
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

func (p *Panel) draw(c draw.Canvas) {
	const scaleWidth, gap = 76, 12
	// Adding data has widened the ranges.
	p.plot.X.Min, p.plot.X.Max, p.plot.Y.Min, p.plot.Y.Max = p.x.Min, p.x.Max, p.y.Min, p.y.Max
	width := p.legendWidth
	if p.scale != nil {
		width = scaleWidth
	}
	if width > 0 {
		side, data := c, p.plot.DataCanvas(c)
		side.Min, side.Max.Y = vg.Point{X: c.Max.X - width, Y: data.Min.Y}, data.Max.Y
		if c.Max.X -= width + gap; p.scale != nil {
			p.scale.draw(side)
		} else {
			p.legend.Draw(side)
		}
	}
	p.plot.Draw(c)
}

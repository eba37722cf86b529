package picture

import (
	"image"
	"image/color"
	"image/png"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/sideband-synth/sideband/internal/base/atomicfile"
)

const (
	pageWidth     = 1200
	headingHeight = 48
	margin        = 12
	dotsPerInch   = 72
)

// A Row is panels of equal width, side by side. Its height is in pixels.
type Row struct {
	Height int
	Panels []*Panel
}

// Page draws rows of panels under a heading, which may hold a user's text.
func Page(heading string, rows ...Row) image.Image {
	const longestHeading = 90
	height := headingHeight
	for _, row := range rows {
		height += row.Height
	}
	canvas := vgimg.NewWith(vgimg.UseWH(pageWidth, vg.Length(height)), vgimg.UseDPI(dotsPerInch))
	page, pixels := draw.New(canvas), canvas.Image().(*image.RGBA)
	style := draw.TextStyle{Color: ink, Font: sans(headingSize), XAlign: draw.XCenter, YAlign: draw.YCenter, Handler: plot.DefaultTextHandler}
	page.FillText(style, vg.Point{X: pageWidth / 2, Y: page.Max.Y - headingHeight/2}, shortened(heading, longestHeading))

	top := page.Max.Y - headingHeight
	for _, row := range rows {
		width := pageWidth / vg.Length(len(row.Panels))
		for i, panel := range row.Panels {
			cell := page
			cell.Min = vg.Point{X: vg.Length(i)*width + margin, Y: top - vg.Length(row.Height) + margin}
			cell.Max = vg.Point{X: vg.Length(i+1)*width - 2*margin, Y: top}
			panel.draw(cell, pixels)
		}
		top -= vg.Length(row.Height)
	}
	return paletted(pixels)
}

// paletted reduces a page to the colours that it is drawn in, which makes its file a third of the size.
func paletted(page *image.RGBA) *image.Paletted {
	const greys, tints = 24, 8
	palette := color.Palette{gridColor, color.Black}
	for step := range greys + 1 {
		palette = append(palette, blend(paper, ink, float64(step)/greys))
	}
	for _, c := range seriesColors {
		for step := range tints {
			palette = append(palette, blend(c, paper, float64(step)/tints))
		}
	}
	for step := range heatSteps + 1 {
		palette = append(palette, heat(float64(step)/heatSteps))
	}
	small, nearest := image.NewPaletted(page.Bounds(), palette), map[color.RGBA]uint8{}
	var last color.RGBA
	var index uint8
	for y := range small.Rect.Dy() {
		for x := range small.Rect.Dx() {
			if c := page.RGBAAt(x, y); c != last {
				if _, known := nearest[c]; !known {
					nearest[c] = uint8(palette.Index(c))
				}
				last, index = c, nearest[c]
			}
			small.SetColorIndex(x, y, index)
		}
	}
	return small
}

func blend(from, to color.RGBA, share float64) color.RGBA {
	mix := func(a, b uint8) uint8 { return uint8(float64(a) + share*(float64(b)-float64(a)) + 0.5) }
	return color.RGBA{mix(from.R, to.R), mix(from.G, to.G), mix(from.B, to.B), 0xff}
}

// WritePNG replaces the file at path all at once, or leaves it as it was.
func WritePNG(path string, page image.Image) error {
	file, err := atomicfile.Create(path)
	if err != nil {
		return err
	}
	defer file.Discard()
	if err := png.Encode(file, page); err != nil {
		return err
	}
	return file.Commit()
}

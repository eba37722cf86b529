package picture

import (
	"image"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg/draw"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const (
	spectrogramColumns = 540
	// heatRangeDB is how far under the top of its scale a spectrogram turns black.
	heatRangeDB = 80
	heatSteps   = 40
	// AudibleHz is the most that a frequency axis need show.
	AudibleHz = 20000
)

// heatColors run from silence to the loudest, growing lighter all the way.
var heatColors = []color.RGBA{
	{0x08, 0x06, 0x18, 0xff}, {0x3a, 0x12, 0x66, 0xff}, {0x8e, 0x26, 0x74, 0xff},
	{0xdc, 0x4c, 0x4a, 0xff}, {0xf9, 0x9e, 0x28, 0xff}, {0xfc, 0xf6, 0xb4, 0xff},
}

// heat is the colour of a level from 0 to 1.
func heat(level float64) color.RGBA {
	position := math.Round(min(max(level, 0), 1)*heatSteps) / heatSteps * float64(len(heatColors)-1)
	low := min(int(position), len(heatColors)-2)
	return blend(heatColors[low], heatColors[low+1], position-float64(low))
}

// A Spectrogram is the spectra of a sound at evenly spaced times.
type Spectrogram struct {
	Columns []Spectrum
	Seconds float64
}

// NewSpectrogram analyses at least one sample. A window of about 60 ms parts the
// harmonics of low notes; a shorter one follows quick changes.
func NewSpectrogram(samples []float64, rate, windowSeconds float64) *Spectrogram {
	const shortestWindow, longestWindow, mostWindowsInColumn = 16, 1 << 14, 16
	length := min(max(int(windowSeconds*rate), shortestWindow), longestWindow)
	a := newAnalyser(length, 1, rate)
	if len(a.bins) < longestWindow/8 {
		a = newAnalyser(length, longestWindow/8/(len(a.bins)-1), rate)
	}
	hop := float64(len(samples)) / spectrogramColumns
	windows := min(int(2*hop)/length+1, mostWindowsInColumn)
	s := &Spectrogram{Seconds: float64(len(samples)) / rate}
	for column := range spectrogramColumns {
		power := make([]float64, len(a.bins))
		for i := range windows {
			centre := hop * (float64(column) + (float64(i)+0.5)/float64(windows))
			a.holdPeaks(power, samples, int(centre)-length/2)
		}
		s.Columns = append(s.Columns, a.decibels(power))
	}
	return s
}

// Loudest is the highest level that each frequency reaches.
func (s *Spectrogram) Loudest() Spectrum {
	loudest := Spectrum{slices.Clone(s.Columns[0].DB), s.Columns[0].BinHz}
	for _, column := range s.Columns {
		for bin, db := range column.DB {
			loudest.DB[bin] = max(loudest.DB[bin], db)
		}
	}
	return loudest
}

// mean is the spectrum of the whole sound, in which a click counts for little.
func (s *Spectrogram) mean() Spectrum {
	mean := Spectrum{make([]float64, len(s.Columns[0].DB)), s.Columns[0].BinHz}
	for bin := range mean.DB {
		var power float64
		for _, column := range s.Columns {
			power += measure.FromDB(2 * column.DB[bin])
		}
		mean.DB[bin] = measure.PowerDB(power / float64(len(s.Columns)))
	}
	return mean
}

// Range suggests the top of the frequency axis and of the colour scale.
func (s *Spectrogram) Range() (topHz, topDB float64) {
	const shownDB, headroom, leastHz, stepDB = 55, 1.25, 500, 10
	loudest := s.Loudest()
	nyquist := float64(len(loudest.DB)-1) * loudest.BinHz
	return min(max(headroom*s.mean().TopHz(shownDB), leastHz), nyquist, AudibleHz), stepDB * math.Ceil(floats.Max(loudest.DB)/stepDB)
}

// Panel draws the spectrogram up to a frequency, beside a colour scale that ends at topDB.
func (s *Spectrogram) Panel(title string, topHz, topDB float64) *Panel {
	p := NewPanel(title, Axis{Label: "Time (s)", Max: s.Seconds}, Axis{Label: "Frequency (Hz)", Max: topHz})
	p.shade(func(x, low, high float64) float64 {
		column := s.Columns[int(x*float64(len(s.Columns)))]
		bin := func(y float64) int { return min(int(math.Round(y*topHz/column.BinHz)), len(column.DB)-1) }
		return 1 + (floats.Max(column.DB[bin(low):max(bin(high), bin(low)+1)])-topDB)/heatRangeDB
	})
	p.scale = NewPanel("", Axis{Max: 1}, Axis{Label: "Level (dBFS)", Min: topDB - heatRangeDB, Max: topDB})
	p.scale.plot.HideX()
	p.scale.shade(func(_, low, _ float64) float64 { return low })
	return p
}

// shade colours each pixel by a level from 0 to 1. It gives the pixel's place, and
// its lower and upper edge, as shares of the axes.
func (p *Panel) shade(level func(x, low, high float64) float64) {
	p.plot.Add(painter(func(c draw.Canvas, _ *plot.Plot) {
		width, height := int(c.Size().X), int(c.Size().Y)
		pixels := image.NewRGBA(image.Rect(0, 0, width, height))
		for x := range width {
			for y := range height {
				shade := level(float64(x)/float64(width), float64(y)/float64(height), float64(y+1)/float64(height))
				pixels.SetRGBA(x, height-1-y, heat(shade))
			}
		}
		c.DrawImage(c.Rectangle, pixels)
	}))
}

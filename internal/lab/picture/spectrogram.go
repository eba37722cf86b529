package picture

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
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
	// CentroidsHz has each column's mean frequency, weighted by power. It is NaN for silence.
	CentroidsHz []float64
	Seconds     float64
	// mean is the spectrum of the whole sound, in which a click counts for little.
	mean Spectrum
}

// NewSpectrogram analyses at least one sample. A window of eight cycles parts
// a note's harmonics; a shorter one follows quick changes.
func NewSpectrogram(samples []float64, rate, windowSeconds float64) *Spectrogram {
	const shortestWindow, longestWindow, fewestBins = 16, 1 << 18, 2048
	length := min(max(int(windowSeconds*rate), shortestWindow), longestWindow)
	a := newAnalyser(length, max(2*fewestBins/transformSize(length), 1), rate)
	columns, windows := spectrogramGrid(len(samples), length, len(a.bins)-1)
	hop := float64(len(samples)) / float64(columns)
	s := &Spectrogram{Seconds: float64(len(samples)) / rate}
	mean := make([]float64, len(a.bins))
	for column := range columns {
		power := make([]float64, len(a.bins))
		for i := range windows {
			centre := hop * (float64(column) + (float64(i)+0.5)/float64(windows))
			a.holdPeaks(power, samples, int(centre)-length/2)
		}
		floats.AddScaled(mean, 1/float64(columns), power)
		s.CentroidsHz = append(s.CentroidsHz, a.centroidHz(power))
		s.Columns = append(s.Columns, a.decibels(power))
	}
	s.mean = a.decibels(mean)
	return s
}

// spectrogramGrid gives the columns for a sound, and the windows of a length whose peaks each holds.
// A long window smears time, so it needs fewer columns, and costs no more than a short one.
func spectrogramGrid(frames, length, bins int) (columns, windows int) {
	const (
		stepsInWindow = 16
		// These count the bins of all columns: as many as any sound has, the most that are kept, and the most that are worked out.
		usualBins, mostKeptBins, mostBins = spectrogramColumns << 11, spectrogramColumns << 14, spectrogramColumns << 16
	)
	columns = min(max(stepsInWindow*frames/length, usualBins/bins), mostKeptBins/bins, spectrogramColumns)
	return columns, min(2*frames/columns/length+1, stepsInWindow, mostBins/bins/columns)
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

// TopHz is the highest frequency that the sound has much of.
func (s *Spectrogram) TopHz() float64 {
	const shownDB = 55
	return s.mean.TopHz(shownDB)
}

// Range suggests the top of the frequency axis and of the colour scale.
func (s *Spectrogram) Range() (topHz, topDB float64) {
	const headroom, leastHz, stepDB = 1.25, 500, 10
	nyquist := float64(len(s.mean.DB)-1) * s.mean.BinHz
	return min(max(headroom*s.TopHz(), leastHz), nyquist, AudibleHz), stepDB * math.Ceil(floats.Max(s.Loudest().DB)/stepDB)
}

// Panel draws the spectrogram up to a frequency, beside a colour scale that ends at topDB.
func (s *Spectrogram) Panel(title string, topHz, topDB float64) *Panel {
	return s.PanelOver(title, Axis{Label: "Frequency (Hz)", Max: topHz}, topDB)
}

// PanelOver is Panel for any axis of frequencies.
func (s *Spectrogram) PanelOver(title string, hz Axis, topDB float64) *Panel {
	p := NewPanel(title, Axis{Label: "Time (s)", Max: s.Seconds}, hz)
	p.shade(len(s.Columns), func(column int, lowHz, highHz float64) float64 {
		return 1 + (s.Columns[column].highestDB(lowHz, highHz)-topDB)/heatRangeDB
	})
	p.scale = NewPanel("", Axis{Max: 1}, Axis{Label: "Level (dBFS)", Min: topDB - heatRangeDB, Max: topDB})
	p.scale.plot.HideX()
	p.scale.shade(1, func(_ int, lowDB, _ float64) float64 { return 1 + (lowDB-topDB)/heatRangeDB })
	return p
}

// shade divides the panel into columns, and colours each row of pixels by levels from 0 to 1, which blend
// from one column to the next. It gives the row's lower and upper edge, as values of the Y axis.
func (p *Panel) shade(columns int, level func(column int, low, high float64) float64) {
	p.add(func(f frame) {
		area, levels := f.area(), make([]float64, columns)
		for row := range area.Dy() {
			low, high := p.y.At(float64(row)/float64(area.Dy())), p.y.At(float64(row+1)/float64(area.Dy()))
			for column := range levels {
				levels[column] = max(level(column, low, high), 0)
			}
			for x := range area.Dx() {
				place := max((float64(x)+0.5)*float64(columns)/float64(area.Dx())-0.5, 0)
				left := int(place)
				from, to := levels[left], levels[min(left+1, columns-1)]
				f.page.SetRGBA(area.Min.X+x, area.Max.Y-1-row, heat(from+(to-from)*(place-float64(left))))
			}
		}
	})
}

package picture

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/plot/plotter"
)

func TestASpectrogramShowsEachToneAtItsTimePitchAndLevel(t *testing.T) {
	const rate = 16000
	samples := make([]float64, 2*rate)
	for i := range samples {
		samples[i] = 0.1 * math.Sin(2*math.Pi*float64(1000*(1+i/rate)*i)/rate)
	}
	s := NewSpectrogram(samples, rate, 0.06)
	for quarter, hz := range map[int]float64{1: 1000, 3: 2000} {
		column := s.Columns[quarter*len(s.Columns)/4]
		bin := floats.MaxIdx(column.DB)
		if math.Abs(float64(bin)*column.BinHz-hz) > column.BinHz || math.Abs(column.DB[bin]+20) > 0.1 {
			t.Errorf("%g Hz at -20 dB shows as %g Hz at %g dB", hz, float64(bin)*column.BinHz, column.DB[bin])
		}
	}
	if topHz, _ := s.Range(); topHz < 2000 || topHz > 4000 {
		t.Errorf("the axis ends at %g Hz", topHz)
	}
}

func TestThinningACurveKeepsItsOneSpike(t *testing.T) {
	points := make(plotter.XYs, 100000)
	for i := range points {
		points[i].X = float64(i)
	}
	points[54321].Y = 1
	kept := NewPanel("", Axis{Max: 100000}, Axis{Max: 1}).thinned(points)
	if _, _, _, top := plotter.XYRange(kept); top != 1 || len(kept) > 2*pageWidth {
		t.Errorf("%d points, that reach %g", len(kept), top)
	}
}

package picture

import (
	"image"
	"image/color"
	"math"
	"slices"
	"strings"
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

func drawn(p *Panel) image.Image {
	return Page("", Row{Height: 300, Panels: []*Panel{p, NewPanel("", p.x, p.y)}})
}

// pixelsOf lists the places on a page that have a colour.
func pixelsOf(page image.Image, c color.Color) (places []image.Point) {
	for y := range page.Bounds().Dy() {
		for x := range page.Bounds().Dx() {
			if page.At(x, y) == c {
				places = append(places, image.Pt(x, y))
			}
		}
	}
	return places
}

func TestCurvesThatCoincideCanEachBeSeen(t *testing.T) {
	const fewestPixels = 15
	for _, test := range []struct{ curves, equal int }{{2, 2}, {3, 3}, {16, 16}, {16, 2}} {
		p := NewPanel("", Axis{Max: 1}, Axis{Max: 20})
		for n := range test.curves {
			height := float64(max(n, test.equal-1))
			p.Line("", plotter.XYs{{X: 0, Y: height + 3}, {X: 1, Y: height}}, Color(n))
		}
		page := drawn(p)
		for n := range test.curves {
			if seen := len(pixelsOf(page, Color(n))); seen < fewestPixels {
				t.Errorf("of %d curves with %d equal, number %d has %d pixels", test.curves, test.equal, n, seen)
			}
		}
	}
}

func TestEachOfSixteenSeriesHasItsOwnColour(t *testing.T) {
	colours := map[color.Color]bool{}
	for n := range 16 {
		colours[Color(n)] = true
	}
	if len(colours) != 16 {
		t.Errorf("there are %d colours", len(colours))
	}
}

// expectEvenSteps checks that some pixels' places along an axis form four groups at equal steps.
func expectEvenSteps(t *testing.T, places []int) {
	t.Helper()
	slices.Sort(places)
	var middles []int
	for first, i := 0, 1; i <= len(places); i++ {
		if i == len(places) || places[i]-places[i-1] > 5 {
			middles, first = append(middles, (places[first]+places[i-1])/2), i
		}
	}
	if len(middles) != 4 {
		t.Fatalf("they are drawn at %v", middles)
	}
	for i := range 2 {
		if bend := middles[i] - 2*middles[i+1] + middles[i+2]; bend < -2 || bend > 2 {
			t.Errorf("they are drawn at %v", middles)
		}
	}
}

func TestOctavesAreEvenlySpacedOnALogarithmicAxis(t *testing.T) {
	const rate = 8000
	octaves, hz := []float64{125, 250, 500, 1000}, Axis{Min: 50, Max: 2000, Log: true}
	samples := make([]float64, rate)
	for i := range samples {
		for _, tone := range octaves {
			samples[i] += 0.1 * math.Sin(2*math.Pi*tone*float64(i)/rate)
		}
	}
	// With the scale's top 10 dB under them, the tones are bands of its lightest colour.
	var rows, columns []int
	for _, at := range pixelsOf(drawn(NewSpectrogram(samples, rate, 0.3).PanelOver("", hz, -30)), heat(1)) {
		if at.X == pageWidth/4 {
			rows = append(rows, at.Y)
		}
	}
	expectEvenSteps(t, rows)

	spectrum, p := NewSpectrum(samples, rate), NewPanel("", hz, Axis{Min: -30})
	var curve plotter.XYs
	for bin, db := range spectrum.DB {
		curve = append(curve, plotter.XY{X: float64(bin) * spectrum.BinHz, Y: db})
	}
	p.Line("", curve, Color(0))
	peaks := pixelsOf(drawn(p), Color(0))
	for _, at := range peaks {
		if at.Y < peaks[0].Y+20 {
			columns = append(columns, at.X)
		}
	}
	expectEvenSteps(t, columns)
}

func TestALogarithmicAxisHasAsManyLabelsAsFit(t *testing.T) {
	for _, test := range []struct {
		low, high float64
		room      int
		want      string
	}{
		{20, 20000, 16, "20 50 100 200 500 1000 2000 5000 10000 20000"},
		{20, 20000, 8, "100 1000 10000"},
		{2.5, 130, 16, "5 10 20 50 100"},
		{110, 190, 8, "110 120 130 140 150 160 170 180 190"},
	} {
		var labels []string
		for _, tick := range ratioTicks(test.low, test.high, test.room) {
			labels = append(labels, strings.Fields(tick.Label)...)
		}
		if got := strings.Join(labels, " "); got != test.want {
			t.Errorf("%+v has the labels %s", test, got)
		}
	}
}

func TestASpectrogramsWorkIsBoundedForAnySoundAndWindow(t *testing.T) {
	for _, frames := range []int{1, 48000, 15 * 60 * 48000} {
		for _, length := range []int{4096, 1 << 15, 1 << 18} {
			bins := length / 2
			if columns, windows := spectrogramGrid(frames, length, bins); columns < 8 || windows < 1 || columns*bins > 9e6 || columns*windows*bins > 36e6 {
				t.Errorf("%d frames have %d columns of %d windows of %d", frames, columns, windows, length)
			}
		}
	}
}

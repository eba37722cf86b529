package panel

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"gonum.org/v1/gonum/dsp/fourier"
)

const (
	scopeFrames         = 4096
	lowestHz, highestHz = 40.0, 16000.0

	spectrumFloorDB, spectrumTopDB = -72.0, -12.0
	meterFloorDB                   = -60.0
	hotDB                          = -1.0 // where the limiter begins
	// fall is what is left of a level after one frame: 50 dB a second.
	fall = 0.8
	// inaudible is far below anything that is drawn.
	inaudible = 1e-6
)

// A scope holds the levels and the spectrum of the latest sound. Both rise at once and fall slowly.
type scope struct {
	rate   int
	peaks  [2]float64
	recent [scopeFrames]float64 // mono, oldest first
	bins   [scopeFrames/2 + 1]float64
	fft    *fourier.FFT
}

// advance takes one frame's samples, which may be none.
func (s *scope) advance(rate int, samples []float32) {
	for side := range s.peaks {
		s.peaks[side] = decayed(s.peaks[side])
	}
	for i := range s.bins {
		s.bins[i] = decayed(s.bins[i])
	}
	if len(samples) == 0 {
		return
	}
	s.rate = rate
	for i, sample := range samples {
		s.peaks[i%2] = max(s.peaks[i%2], math.Abs(float64(sample)))
	}
	samples = samples[max(len(samples)-2*scopeFrames, 0):]
	kept := copy(s.recent[:], s.recent[len(samples)/2:])
	for i := range len(samples) / 2 {
		s.recent[kept+i] = float64(samples[2*i]+samples[2*i+1]) / 2
	}
	if max(s.peaks[0], s.peaks[1]) > inaudible {
		s.analyse()
	}
}

func decayed(level float64) float64 {
	if level < inaudible {
		return 0
	}
	return level * fall
}

// analyse uses a Blackman window, scaled so that a sine reads as its amplitude.
func (s *scope) analyse() {
	const mean = 0.42
	if s.fft == nil {
		s.fft = fourier.NewFFT(scopeFrames)
	}
	windowed := s.recent
	for i := range windowed {
		cos := math.Cos(2 * math.Pi * float64(i) / scopeFrames)
		windowed[i] *= (mean - 0.5*cos + 0.08*(2*cos*cos-1)) * 2 / (mean * scopeFrames)
	}
	for i, c := range s.fft.Coefficients(nil, windowed[:]) {
		s.bins[i] = max(s.bins[i], cmplx.Abs(c))
	}
}

func decibels(amplitude float64) float64 { return 20 * math.Log10(max(amplitude, inaudible)) }

// columns gives the height, from 0 to 1, of each of some bands of equal musical width.
func (s *scope) columns(count int) []float64 {
	heights := make([]float64, count)
	if s.rate == 0 {
		return heights
	}
	bin := func(column int) int {
		hz := lowestHz * math.Pow(highestHz/lowestHz, float64(column)/float64(count))
		return int(math.Round(hz * scopeFrames / float64(s.rate)))
	}
	for i := range heights {
		if from := bin(i); from < len(s.bins) {
			level := decibels(slices.Max(s.bins[from:min(max(bin(i+1), from+1), len(s.bins))]))
			heights[i] = min(max((level-spectrumFloorDB)/(spectrumTopDB-spectrumFloorDB), 0), 1)
		}
	}
	return heights
}

// view draws the spectrum, its axis and the two meters.
func (s *scope) view(width, height int) (lines []string) {
	blocks := []rune(" ▁▂▃▄▅▆▇█")
	eighths := len(blocks) - 1
	heights, rows := s.columns(width), height-1-len(s.peaks)
	for row := rows - 1; row >= 0; row-- {
		cells := make([]rune, width)
		for i, h := range heights {
			cells[i] = blocks[min(max(int(h*float64(rows*eighths))-row*eighths, 0), eighths)]
		}
		lines = append(lines, spectrumStyles[row*len(spectrumStyles)/rows].Render(string(cells)))
	}
	return append(lines, faint.Render(axis(width)), meter("L", s.peaks[0], width), meter("R", s.peaks[1], width))
}

func axis(width int) string {
	var line string
	for _, mark := range []struct {
		hz    float64
		label string
	}{{100, "100"}, {300, "300"}, {1000, "1k"}, {3000, "3k"}, {10000, "10k"}} {
		column := int(float64(width)*math.Log(mark.hz/lowestHz)/math.Log(highestHz/lowestHz)) - len(mark.label)/2
		if column > len(line) {
			line += strings.Repeat(" ", column-len(line)) + mark.label
		}
	}
	return "Hz" + line[min(len("Hz"), len(line)):]
}

func meter(side string, peak float64, width int) string {
	level, style, figure := decibels(peak), good, "   - dB"
	if level > meterFloorDB {
		figure = fmt.Sprintf("%4.0f dB", level)
	}
	if level > hotDB {
		style, figure = alarm, "  LIMIT"
	}
	return side + " " + gauge(1-level/meterFloorDB, width-len(side)-1-len(figure), style) + figure
}

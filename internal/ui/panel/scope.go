package panel

import (
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/sideband-synth/sideband/internal/ui/scope"
)

const (
	lowestHz, highestHz            = 40.0, 16000.0
	spectrumFloorDB, spectrumTopDB = -72.0, -12.0
)

// A monitor draws the levels and the spectrum of the latest sound.
type monitor struct{ scope.Scope }

func newMonitor() monitor {
	return monitor{scope.Scope{Window: 85 * time.Millisecond, FallDBPerSecond: 50}}
}

// isEmpty reports whether the meters and the spectrum have fallen out of sight. The two fall at one rate.
func (s *monitor) isEmpty() bool {
	const headroomDB = 6 // a partial can be higher than the wave's peak
	left, right := s.LevelsDB()
	return max(left, right) < spectrumFloorDB-headroomDB
}

// columns gives the height, from 0 to 1, of each of some bands of equal musical width.
func (s *monitor) columns(count int) []float64 {
	heights := s.BandsDB(lowestHz, highestHz, count)
	for i, level := range heights {
		heights[i] = min(max((level-spectrumFloorDB)/(spectrumTopDB-spectrumFloorDB), 0), 1)
	}
	return heights
}

// view draws the spectrum, its axis and the two meters.
func (s *monitor) view(width, height int) (lines []string) {
	const axisAndMeterRows = 3
	blocks := []rune(" ▁▂▃▄▅▆▇█")
	eighths := len(blocks) - 1
	heights, rows := s.columns(width), height-axisAndMeterRows
	for row := rows - 1; row >= 0; row-- {
		cells := make([]rune, width)
		for i, h := range heights {
			cells[i] = blocks[min(max(int(h*float64(rows*eighths))-row*eighths, 0), eighths)]
		}
		lines = append(lines, spectrumStyles[row*len(spectrumStyles)/rows].Render(string(cells)))
	}
	left, right := s.LevelsDB()
	return append(lines, faint.Render(axis(width)), meter("L", left, width), meter("R", right, width))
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

func meter(side string, level float64, width int) string {
	style, figure := good, "   - dB"
	if level > scope.MeterFloorDB {
		figure = fmt.Sprintf("%4.0f dB", level)
	}
	if level > scope.HotDB {
		style, figure = alarm, "  LIMIT"
	}
	return side + " " + gauge(1-level/scope.MeterFloorDB, width-len(side)-1-len(figure), style) + figure
}

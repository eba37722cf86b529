package analysis

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/voice"
)

// toleranceSemitones is the least shift of pitch that is worth telling.
const toleranceSemitones = 0.05

// shapingStory tells what the pitch envelope, unison and the filter do to a layer, in a line each.
func (l *layer) shapingStory(holdSeconds float64) (lines []string) {
	if l.bends() {
		lines = append(lines, l.pitchStory(holdSeconds))
	}
	if l.Copies != nil {
		lines = append(lines, l.unisonStory(holdSeconds))
	}
	if l.filter != nil {
		lines = append(lines, l.filterStory())
	}
	return lines
}

// bends reports whether the layer has a pitch envelope that can be heard.
func (l *layer) bends() bool {
	e := l.extent(pitchShift)
	return max(-e.low, e.high) > toleranceSemitones
}

// restingSemitones is the pitch envelope's shift at key-up, or at the end of a layer that
// is over by then. The story gives frequencies for it.
func (l *layer) restingSemitones(holdSeconds float64) float64 {
	return math.Round(10*l.at(holdSeconds).PitchSemitones) / 10
}

// restingHz gives the carrier's and the modulator's frequency with that shift.
func (l *layer) restingHz(holdSeconds float64) (fc, fm float64) {
	shift := math.Exp2(l.restingSemitones(holdSeconds) / 12)
	return shift * l.CarrierHz, shift * l.ModulatorHz
}

func (l *layer) pitchStory(holdSeconds float64) string {
	semitones := func(shift float64) string {
		if math.Abs(shift) < toleranceSemitones {
			return "0"
		}
		return strings.TrimSuffix(fmt.Sprintf("%+.1f", shift), ".0")
	}
	return fmt.Sprintf("pitch envelope: all partials move together, in semitones: %s; the frequencies above are for %s",
		l.course(pitchShift, toleranceSemitones, semitones), semitones(l.restingSemitones(holdSeconds)))
}

func (l *layer) unisonStory(holdSeconds float64) string {
	// Copies further apart than this are no longer heard as one note.
	const separateCents = 100
	count := len(l.Copies)
	operatorHz := func(c voice.CopyPoint) float64 { return c.CarrierHz + c.ModulatorHz }
	var cents float64
	if flattest := operatorHz(l.Copies[0][0]); flattest > 0 {
		cents = measure.Cents(operatorHz(l.Copies[count-1][0]), flattest) / 2
	}
	if cents == 0 {
		return fmt.Sprintf("unison: %d copies at one pitch, whose phases strengthen some partials and weaken others", count)
	}
	line := fmt.Sprintf("unison: %d copies, out to ±%.4g cents, split each partial in %d", count, cents, count)
	stepCents := 2 * cents / float64(count-1)
	if math.Round(stepCents) >= separateCents {
		return line + fmt.Sprintf("; they are heard as separate notes, %.3g semitones apart", stepCents/100)
	}
	if l.noisy() || l.CarrierHz == 0 {
		return line
	}
	carrierHz, _ := l.restingHz(holdSeconds)
	return line + fmt.Sprintf("; neighbours beat at about %.2f Hz at the carrier, and faster above it", carrierHz*(math.Exp2(stepCents/1200)-1))
}

func (l *layer) filterStory() string {
	const dbPerPole, flatQ, toleranceOctaves = 6, 1, 0.03
	slopeDB, side := dbPerPole*l.filter.poles, "above"
	switch l.filter.band {
	case "highpass":
		side = "below"
	case "bandpass":
		slopeDB, side = slopeDB/2, "either side of"
	}
	line := fmt.Sprintf("filter: %s, falling %d dB an octave %s the cutoff", l.filter.band, slopeDB, side)
	if q := l.Points[0].Q; q > flatQ {
		line += fmt.Sprintf(", with a peak of %+.1f dB there", measure.DB(q))
	}
	octaves := func(p voice.TracePoint) float64 { return math.Log2(p.CutoffHz) }
	return line + "; cutoff " + l.course(octaves, toleranceOctaves, func(octaves float64) string { return hertz(math.Exp2(octaves)) })
}

// course tells where a quantity starts, and where and when it turns. Moves within a tolerance do not count.
func (l *layer) course(of quantity, tolerance float64, write func(float64) string) string {
	const mostTurns = 3
	turns, start := l.turns(of, tolerance), write(of(l.Points[0]))
	if len(turns) == 0 {
		return start + " throughout"
	}
	if len(turns) > mostTurns {
		e := l.extent(of)
		return fmt.Sprintf("to and fro between %s and %s", write(e.low), write(e.high))
	}
	words := []string{"from " + start}
	for _, p := range turns {
		seconds := p.Seconds
		if seconds > 0.1 { // the points lie some milliseconds apart
			seconds = math.Round(100*seconds) / 100
		}
		words = append(words, fmt.Sprintf("to %s by %.3g s", write(of(p)), seconds))
	}
	return words[0] + " " + strings.Join(words[1:], ", then ")
}

// turns returns the end of each rise and fall of a quantity. Each has the value that the
// move comes to, and the time at which it is first within a tolerance of that.
func (l *layer) turns(of quantity, tolerance float64) []voice.TracePoint {
	var ends []int
	var direction float64
	furthest := 0
	for i, p := range l.Points {
		change := of(p) - of(l.Points[furthest])
		switch {
		case change*direction > 0:
			furthest, ends[len(ends)-1] = i, i
		case math.Abs(change) > tolerance:
			furthest, direction, ends = i, math.Copysign(1, change), append(ends, i)
		}
	}
	turns, start := make([]voice.TracePoint, len(ends)), 0
	for n, end := range ends {
		turns[n] = l.Points[end]
		arrival := slices.IndexFunc(l.Points[start:], func(p voice.TracePoint) bool { return math.Abs(of(p)-of(turns[n])) <= tolerance })
		turns[n].Seconds, start = l.Points[start+arrival].Seconds, end
	}
	return turns
}

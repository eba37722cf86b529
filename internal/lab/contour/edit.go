package contour

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/sideband-synth/sideband/patch"
)

// Move returns the settings that give a stage, counted from 0, a length and a level. The level
// counts only for a decay or a point.
func (e Envelope) Move(stage int, seconds, level float64) ([]string, error) {
	if err := checkPlace(seconds, level); err != nil {
		return nil, err
	}
	kinds := []Kind{Delay, Attack, Decay, Sustain, Release}
	if e.HasPoints() {
		kinds = append(slices.Repeat([]Kind{Point}, len(e.points())), Release)
	}
	if stage < 0 || stage >= len(kinds) {
		return nil, fmt.Errorf("the envelope has no stage %d", stage)
	}
	if e.mustEnd() && kinds[stage] != Point {
		level = 0
	}
	time, sustain := e.table+string(kinds[stage])+"="+number(seconds), e.table+"sustain="+number(level)
	switch kinds[stage] {
	case Point:
		return e.movePoint(stage+1, seconds, level)
	case Sustain:
		return []string{sustain}, nil
	case Decay:
		if level == 0 && !e.has("sustain") {
			return []string{time}, nil // a decay implies that
		}
		return []string{time, sustain}, nil
	default:
		return []string{time}, nil
	}
}

func checkPlace(seconds, level float64) error {
	switch points, _ := patch.Lookup("amp.points"); {
	case !(seconds >= 0 && seconds <= points.Max):
		return fmt.Errorf("a time must be between 0 and %g s", points.Max)
	case !(level >= 0 && level <= 1):
		return errors.New("a level must be between 0 and 1")
	}
	return nil
}

// ToPoints returns the settings that draw an envelope of times with points. Straight lines
// follow the decay's curve to within 0.03.
func (e Envelope) ToPoints() ([]string, error) {
	if e.HasPoints() {
		return nil, errors.New("the envelope has points already")
	}
	stages, _ := e.timedStages()
	delay, attack, decay := stages[0], stages[1], stages[2]
	peak := point{delay.Seconds + attack.Seconds, attack.Level}
	points := []point{peak}
	if attack.Seconds > 0 || delay.Seconds > 0 {
		points = []point{{delay.Seconds, 0}, peak}
	}
	if !decay.Unset && decay.Level < 1 {
		for _, share := range []float64{0.06, 0.14, 0.27, 0.5} {
			const hundredths = 100
			level := decay.Level + (1-decay.Level)*math.Pow(10, -3*share)
			points = append(points, point{peak.seconds + share*decay.Seconds, math.Round(level*hundredths) / hundredths})
		}
		points = append(points, point{peak.seconds + decay.Seconds, decay.Level})
	}
	// The envelope rests on its last point as it did on its sustain, and the release still starts at key-up.
	held := 0
	if !e.IsOneShot() && decay.Level > 0 && e.hasValue("release") {
		held = len(points)
	}
	return append(e.pointSettings(points, held, held), e.table+"curve=linear"), nil
}

// ToTimes returns the settings for the delay, attack, decay and sustain that come nearest to the envelope's points.
func (e Envelope) ToTimes() ([]string, error) {
	points := e.points()
	if points == nil {
		return nil, errNoPoints
	}
	_, held := e.Marks()
	if held == 0 {
		held = len(points)
	}
	rest, peak, delay := points[held-1], points[0], 0.0
	for _, p := range points[:held] {
		if peak.level == 0 && p.level == 0 {
			delay = p.seconds
		}
		if p.level > peak.level {
			peak = p
		}
	}
	settings := []string{
		e.table + "delay=" + number(min(delay, peak.seconds)), e.table + "attack=" + number(max(peak.seconds-delay, 0)),
		e.table + "sustain=" + number(rest.level),
	}
	if rest.level < peak.level || e.mustEnd() {
		settings = append(settings, e.table+"decay="+number(rest.seconds-peak.seconds))
	}
	if last := points[len(points)-1]; held < len(points) && last.level == 0 {
		settings = append(settings, e.table+"release="+number(last.seconds-rest.seconds))
	}
	return settings, nil
}

package contour

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// shortestLoopSeconds is the least that a patch allows.
const shortestLoopSeconds = 0.001

var errNoPoints = errors.New("the envelope has no points")

type point struct{ seconds, level float64 }

func (e Envelope) points() (points []point) {
	for pair := range slices.Chunk(e.patch.Numbers(e.table+"points"), 2) {
		points = append(points, point{pair[0], pair[1]})
	}
	return points
}

// pointSettings write some points with their marks. New points displace the old hold or loop, a layer's inherited ones too.
func (e Envelope) pointSettings(points []point, first, last int) []string {
	pairs := make([]string, len(points))
	for i, p := range points {
		pairs[i] = "[" + number(p.seconds) + ", " + number(p.level) + "]"
	}
	settings := []string{e.table + "points=[" + strings.Join(pairs, ", ") + "]"}
	switch first {
	case 0:
		return settings
	case last:
		return append(settings, fmt.Sprintf("%shold=%d", e.table, first))
	}
	return append(settings, fmt.Sprintf("%sloop=[%d, %d]", e.table, first, last))
}

// pointsThrough returns the points, if there is one of a number, counted from 1.
func (e Envelope) pointsThrough(number int) ([]point, error) {
	points := e.points()
	switch {
	case points == nil:
		return nil, errNoPoints
	case number < 1 || number > len(points):
		return nil, fmt.Errorf("the envelope has no point %d", number)
	}
	return points, nil
}

// movePoint gives the way to a point a new length and level. The later points keep their distances.
func (e Envelope) movePoint(number int, seconds, level float64) ([]string, error) {
	points, err := e.pointsThrough(number)
	if err != nil {
		return nil, err
	}
	shift := seconds - points[number-1].seconds
	if number > 1 {
		shift += points[number-2].seconds
	}
	first, last := e.Marks()
	if first < number && number <= last {
		shift = max(shift, shortestLoopSeconds-(points[last-1].seconds-points[first-1].seconds))
	}
	for i := number - 1; i < len(points); i++ {
		points[i].seconds += shift
	}
	if !e.mustEnd() || number < len(points) {
		points[number-1].level = level
	}
	return e.pointSettings(points, first, last), nil
}

// mustEnd reports whether nothing but this envelope can end the note.
func (e Envelope) mustEnd() bool { return e.IsOneShot() && strings.HasSuffix(e.table, "amp.") }

// AddPoint returns the settings for a new point that has a number, counted from 1. It lies some
// seconds after the point before, and no later than the one that had its number.
func (e Envelope) AddPoint(number int, seconds, level float64) ([]string, error) {
	points, err := e.pointsThrough(cmp.Or(number-1, 1))
	if err = cmp.Or(err, checkPlace(seconds, level)); err != nil {
		return nil, err
	}
	if number > 1 {
		seconds += points[number-2].seconds
	}
	if number <= len(points) {
		seconds = min(seconds, points[number-1].seconds)
	} else if e.mustEnd() {
		level = 0
	}
	renumbered := func(mark int) int {
		if mark >= number {
			return mark + 1
		}
		return mark
	}
	first, last := e.Marks()
	return e.pointSettings(slices.Insert(points, number-1, point{seconds, level}), renumbered(first), renumbered(last)), nil
}

// RemovePoint returns the settings that take a point away. A hold on it passes to a neighbour, and a loop that is left too short becomes a hold.
func (e Envelope) RemovePoint(number int) ([]string, error) {
	points, err := e.pointsThrough(number)
	if err != nil {
		return nil, err
	}
	if len(points) == 1 {
		return nil, errors.New("an envelope needs at least one point")
	}
	points = slices.Delete(points, number-1, number)
	first, last := e.Marks()
	if first > number {
		first--
	}
	if last >= number {
		last = max(last-1, 1)
	}
	if first = min(first, last); first > 0 && !isLongEnough(points, first, last) {
		first = last
	}
	if e.mustEnd() {
		points[len(points)-1].level = 0
	}
	return e.pointSettings(points, first, last), nil
}

func isLongEnough(points []point, first, last int) bool {
	return tidy(points[last-1].seconds-points[first-1].seconds) >= shortestLoopSeconds
}

// Mark returns the settings that give the envelope some [Envelope.Marks].
func (e Envelope) Mark(first, last int) ([]string, error) {
	points, err := e.pointsThrough(max(last, 1))
	switch {
	case err != nil:
		return nil, err
	case first < 0 || first > last || first == 0 && last > 0:
		return nil, errors.New("a loop must run from one point to a later one")
	case first < last && !isLongEnough(points, first, last):
		return nil, fmt.Errorf("points %d and %d are too close for a loop, which must last 1 ms or more", first, last)
	}
	return e.pointSettings(points, first, last), nil
}

// Hold returns the settings that make the envelope wait where its loop ended, or else on its last point that has a level.
func (e Envelope) Hold() ([]string, error) {
	_, last := e.Marks()
	if last == 0 {
		last = e.lastSounding()
	}
	return e.Mark(last, last)
}

// Loop returns the settings for a short loop that ends on the hold, or as near to it as there is room.
func (e Envelope) Loop() ([]string, error) {
	points, err := e.pointsThrough(1)
	if err != nil {
		return nil, err
	}
	_, held := e.Marks()
	if held == 0 {
		held = e.lastSounding()
	}
	for last := held; last <= len(points); last++ {
		// Two legs rise and fall, where one would jump back to its start.
		for first := max(last-2, 1); first >= 1; first-- {
			if isLongEnough(points, first, last) {
				return e.Mark(first, last)
			}
		}
	}
	return nil, errors.New("a loop needs two points that are 1 ms or more apart; add a point first")
}

func (e Envelope) lastSounding() int {
	points := e.points()
	last := len(points)
	for last > 1 && points[last-1].level == 0 {
		last--
	}
	return max(last, 1)
}

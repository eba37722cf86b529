package patch

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/patch/internal/limit"
)

func listValue(numbers ...float64) value {
	v := value{toml: syntax.Value{Kind: syntax.List}, numbers: numbers}
	for _, x := range numbers {
		v.toml.Items = append(v.toml.Items, syntax.NumberOf(x))
	}
	return v
}

// readSpan reads [low, high] in whole numbers.
func readSpan(p *Param, v syntax.Value) (value, error) {
	outside := func(end syntax.Value) bool { return !p.holds(end) || !isWhole(end.Number) }
	if len(v.Items) != 2 || slices.ContainsFunc(v.Items, outside) {
		return value{}, fmt.Errorf("it must be [low, high], two whole numbers %s", p.span())
	}
	low, high := v.Items[0].Number, v.Items[1].Number
	if low > high {
		return value{}, errors.New("the lower one must come first")
	}
	return listValue(low, high), nil
}

func readKeys(p *Param, v syntax.Value) (value, error) {
	var keys syntax.Value
	for _, item := range v.Items {
		key := keyNumber(item)
		if key.Kind == syntax.String {
			return value{}, errors.New(`a key is a number, or a note such as "C4", "F#2" or "Bb5"`)
		}
		keys.Items = append(keys.Items, key)
	}
	return readSpan(p, keys)
}

func readLoop(p *Param, v syntax.Value) (value, error) {
	loop, err := readSpan(p, v)
	if err != nil || loop.numbers[0] == loop.numbers[1] {
		return value{}, fmt.Errorf("it must be [first, last], two point numbers %s with first below last", p.span())
	}
	return loop, nil
}

func readHarmonics(p *Param, v syntax.Value) (value, error) {
	if len(v.Items) == 0 || len(v.Items) > limit.Harmonics {
		return value{}, fmt.Errorf("it must be a list of 1 to %d numbers, such as [1, 0.5]", limit.Harmonics)
	}
	amplitudes := make([]float64, len(v.Items))
	for i, item := range v.Items {
		if !p.holds(item) {
			return value{}, fmt.Errorf("harmonic %d must be a number %s", i+1, p.span())
		}
		amplitudes[i] = item.Number
	}
	if slices.Min(amplitudes) == 0 && slices.Max(amplitudes) == 0 {
		return value{}, errors.New("at least one harmonic must differ from 0")
	}
	return value{toml: v, numbers: amplitudes}, nil
}

func readPoints(p *Param, v syntax.Value) (value, error) {
	if len(v.Items) == 0 || len(v.Items) > limit.Points {
		return value{}, fmt.Errorf("it must be a list of 1 to %d points, such as [[0, 0], [0.1, 1], [2, 0]]", limit.Points)
	}
	points := value{toml: v}
	previous := 0.0
	for i, point := range v.Items {
		if err := checkPoint(p, point, previous); err != nil {
			return value{}, fmt.Errorf("point %d %w", i+1, err)
		}
		previous = point.Items[0].Number
		points.numbers = append(points.numbers, previous, point.Items[1].Number)
	}
	return points, nil
}

func checkPoint(p *Param, point syntax.Value, previousSeconds float64) error {
	switch {
	case len(point.Items) > 2:
		return errors.New("must be [time, level], with a decimal point and no decimal comma")
	case len(point.Items) < 2:
		return errors.New("must be [time, level], in brackets of its own")
	}
	seconds, level := point.Items[0], point.Items[1]
	switch {
	case !p.holds(seconds):
		return fmt.Errorf("must have a time %s", p.span())
	case level.Kind != syntax.Number || level.Number < 0 || level.Number > 1:
		return errors.New("must have a level between 0 and 1")
	case seconds.Number < previousSeconds:
		return errors.New("is earlier than the one before; times count from the note's start")
	}
	return nil
}

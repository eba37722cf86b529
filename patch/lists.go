package patch

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/param"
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

func readLoop(p *param.Param, v syntax.Value) (syntax.Value, error) {
	loop, err := p.ReadSpan(v)
	if err != nil || loop.Items[0].Number == loop.Items[1].Number {
		return v, fmt.Errorf("it must be [first, last], two point numbers %s with first below last", p.Span())
	}
	return loop, nil
}

func readHarmonics(p *param.Param, v syntax.Value) (syntax.Value, error) {
	if len(v.Items) == 0 || len(v.Items) > limit.Harmonics {
		return v, fmt.Errorf("it must be a list of 1 to %d numbers, such as [1, 0.5]", limit.Harmonics)
	}
	amplitudes := make([]float64, len(v.Items))
	for i, item := range v.Items {
		if !p.Holds(item) {
			return v, fmt.Errorf("harmonic %d must be a number %s", i+1, p.Span())
		}
		amplitudes[i] = item.Number
	}
	if slices.Min(amplitudes) == 0 && slices.Max(amplitudes) == 0 {
		return v, errors.New("at least one harmonic must differ from 0")
	}
	return v, nil
}

func readPoints(p *param.Param, v syntax.Value) (syntax.Value, error) {
	if len(v.Items) == 0 || len(v.Items) > limit.Points {
		return v, fmt.Errorf("it must be a list of 1 to %d points, such as [[0, 0], [0.1, 1], [2, 0]]", limit.Points)
	}
	previous := 0.0
	for i, point := range v.Items {
		if err := checkPoint(p, point, previous); err != nil {
			return v, fmt.Errorf("point %d %w", i+1, err)
		}
		previous = point.Items[0].Number
	}
	return v, nil
}

func checkPoint(p *param.Param, point syntax.Value, previousSeconds float64) error {
	switch {
	case len(point.Items) > 2:
		return errors.New("must be [time, level], with a decimal point and no decimal comma")
	case len(point.Items) < 2:
		return errors.New("must be [time, level], in brackets of its own")
	}
	seconds, level := point.Items[0], point.Items[1]
	switch {
	case !p.Holds(seconds):
		return fmt.Errorf("must have a time %s", p.Span())
	case level.Kind != syntax.Number || level.Number < 0 || level.Number > 1:
		return errors.New("must have a level between 0 and 1")
	case seconds.Number < previousSeconds:
		return errors.New("is earlier than the one before; times count from the note's start")
	}
	return nil
}

package session

import (
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/patch"
)

func TestStepsCrossEveryRangeAndComeBackByTheSameMarks(t *testing.T) {
	sine, _ := patch.Parse("sine.toml", nil)
	for _, param := range patch.Params() {
		if param.Kind != patch.KindNumber {
			continue
		}
		f := FieldOf(param.Key)
		p, err := sine.With(f.Key + "=" + formatNumber(f.Min))
		walk := func(direction int, end float64) (marks []float64) {
			for len(marks) < 3000 && err == nil {
				marks = append(marks, f.Number(p))
				if f.Number(p) == end {
					return marks
				}
				value, _ := f.stepped(p, direction)
				p, err = sine.With(f.Key + "=" + value)
			}
			t.Fatalf("%s never reached %g: %v", f.Key, end, err)
			return nil
		}
		up, down := walk(1, f.Max), walk(-1, f.Min)
		slices.Reverse(down)
		if !slices.Equal(up, down) || len(up) < 9 {
			t.Errorf("%s goes up by %v and down by %v", f.Key, up, down)
		}
	}
}

func TestTheFirstStepGivesAKeyWithNoValueOneThatSounds(t *testing.T) {
	r := newRig(t, "organ")
	for _, key := range []string{"carrier.hz", "amp.decay", "organ.bar4", "echo.on"} {
		must(t, r.Step(r.id(), key, 1))
	}
	r.expect(true, "carrier.hz=440", "amp.decay=1", "organ.bar4=1", "echo.on=true")
}

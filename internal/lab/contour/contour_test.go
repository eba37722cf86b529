package contour

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/patch"
)

func patchOf(t *testing.T, settings string) *patch.Patch {
	t.Helper()
	p, err := new(patch.Patch).With(strings.Fields(settings)...)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func stagesOf(t *testing.T, settings, table string) []Stage {
	t.Helper()
	stages, err := EnvelopeOf(patchOf(t, settings), table).Stages()
	if err != nil {
		t.Fatal(err)
	}
	return stages
}

func expectCurve(t *testing.T, stage Stage, formula func(share float64) float64) {
	t.Helper()
	for i, level := range stage.Curve[:len(stage.Curve)-1] {
		if want := formula(float64(i) / float64(len(stage.Curve)-1)); math.Abs(level-want) > 1e-3 {
			t.Errorf("step %d of the %s is at %.4f, and not %.4f", i, stage.Kind, level, want)
		}
	}
}

func TestStagesHaveTheCurvesOfTheReference(t *testing.T) {
	s := stagesOf(t, "amp.delay=0.5 layer.a.amp.decay=10 layer.a.amp.sustain=0.4", "layer.a.amp")
	if s[0].Seconds != 0.5 || s[1].Seconds != 0.002 || s[3].Kind != Sustain || s[4].Seconds != 0.05 {
		t.Fatalf("the stages are %+v", s)
	}
	expectCurve(t, s[1], func(x float64) float64 { return x })
	expectCurve(t, s[2], func(x float64) float64 { return 0.4 + 0.6*math.Pow(10, -3*x) })
	expectCurve(t, s[4], func(x float64) float64 { return 0.4 * math.Pow(10, -3*x) })

	s = stagesOf(t, "pitch.points=[[0,1],[2,0],[2,0.5],[3,0.125]] pitch.curve=exp pitch.hold=3", "pitch")
	expectCurve(t, s[1], func(x float64) float64 { return math.Pow(10, -3*x) })
	expectCurve(t, s[3], func(x float64) float64 { return 0.5 * math.Pow(4, -x) })
	if !slices.Equal(s[2].Curve, []float64{0, 0.5}) || !s[4].Unset {
		t.Errorf("the jump is %+v, and the release %+v", s[2], s[4])
	}
	if s = stagesOf(t, "amp.decay=1", "amp"); !s[4].Early {
		t.Errorf("the release after a whole decay is %+v", s[4])
	}
	if s = stagesOf(t, "amp.decay=1 amp.one_shot=on", "amp"); len(s) != 3 {
		t.Errorf("a one-shot has the stages %+v", s)
	}
}

func TestEachChangeLeavesAValidEnvelopeWithItsMarksOnTheirPoints(t *testing.T) {
	const (
		points  = "amp.points=[[0,0],[0.1,1],[0.3,0.5],[1,0]] layer.a.level=1 "
		oneShot = "amp.one_shot=on "
	)
	type change func(Envelope) ([]string, error)
	move := func(stage int, seconds, level float64) change {
		return func(e Envelope) ([]string, error) { return e.Move(stage, seconds, level) }
	}
	add := func(number int) change {
		return func(e Envelope) ([]string, error) { return e.AddPoint(number, 0.05, 0.7) }
	}
	remove := func(number int) change { return func(e Envelope) ([]string, error) { return e.RemovePoint(number) } }
	mark := func(first, last int) change { return func(e Envelope) ([]string, error) { return e.Mark(first, last) } }
	for _, c := range []struct {
		before string
		change change
		after  string // or the mistake
	}{
		{points + "amp.hold=3", move(1, 0.2, 0.9), "points=[[0,0],[0.2,0.9],[0.4,0.5],[1.1,0]] hold=3"},
		{points + "amp.loop=[2,3]", move(2, 0, 0.5), "points=[[0,0],[0.1,1],[0.101,0.5],[0.801,0]] loop=[2,3]"},
		{points + oneShot, move(3, 1, 0.5), "points=[[0,0],[0.1,1],[0.3,0.5],[1.3,0]]"},
		{points, move(4, 2, 0), "release=2 points=[[0,0],[0.1,1],[0.3,0.5],[1,0]]"},
		{points + "amp.loop=[2,3]", add(3), "points=[[0,0],[0.1,1],[0.15,0.7],[0.3,0.5],[1,0]] loop=[2,4]"},
		{points + oneShot, add(5), "points=[[0,0],[0.1,1],[0.3,0.5],[1,0],[1.05,0]]"},
		{points + "amp.hold=3", remove(2), "points=[[0,0],[0.3,0.5],[1,0]] hold=2"},
		{points + "amp.loop=[2,3]", remove(3), "points=[[0,0],[0.1,1],[1,0]] hold=2"},
		{points + "amp.loop=[1,3]", remove(1), "points=[[0.1,1],[0.3,0.5],[1,0]] loop=[1,2]"},
		{points + oneShot, remove(4), "points=[[0,0],[0.1,1],[0.3,0]]"},
		{points + "amp.hold=3", mark(0, 0), "points=[[0,0],[0.1,1],[0.3,0.5],[1,0]]"},
		{points, Envelope.Hold, "points=[[0,0],[0.1,1],[0.3,0.5],[1,0]] hold=3"},
		{points + "amp.hold=4", Envelope.Loop, "points=[[0,0],[0.1,1],[0.3,0.5],[1,0]] loop=[2,4]"},
		{points + "amp.hold=3", Envelope.ToTimes, "attack=0.1 decay=0.2 sustain=0.5 release=0.7"},
		{points + oneShot, Envelope.ToTimes, "attack=0.1 decay=0.9 sustain=0"},
		{"layer.a.amp.attack=0.1", Envelope.ToPoints, "points=[[0,0],[0.1,1]] hold=2"},
		{"layer.a.amp.sustain=0.5", move(2, 3, 0.25), "decay=3 sustain=0.25"},
		{"layer.a.amp.decay=1 " + oneShot, move(2, 3, 0.25), "decay=3"},

		{points, move(5, 1, 1), "no stage 5"},
		{points, move(1, -1, 1), "a time must be"},
		{points, move(1, 1, 2), "between 0 and 1"},
		{points, add(7), "no point"},
		{points, add(-3), "no point"},
		{points, remove(0), "no point 0"},
		{points, mark(3, 2), "to a later one"},
		{"layer.a.amp.points=[[0,1]]", remove(1), "at least one point"},
		{"layer.a.amp.points=[[0,1]]", Envelope.Loop, "add a point"},
		{"layer.a.level=1", Envelope.Loop, "no points"},
		{"layer.a.level=1", Envelope.Hold, "no points"},
	} {
		p := patchOf(t, c.before)
		settings, err := c.change(EnvelopeOf(p, "layer.a.amp"))
		if err == nil {
			p, err = p.With(settings...)
		}
		if err != nil {
			if !strings.Contains(err.Error(), c.after) {
				t.Errorf("%s: wanted %s, but: %v", c.before, c.after, err)
			}
			continue
		}
		var given []string
		for _, word := range []string{"attack", "decay", "sustain", "release", "points", "hold", "loop"} {
			if key := "layer.a.amp." + word; p.Has(key) {
				given = append(given, word+"="+strings.ReplaceAll(p.Text(key), " ", ""))
			}
		}
		if after := strings.Join(given, " "); after != c.after {
			t.Errorf("%s became %s, and not %s", c.before, after, c.after)
		}
	}
}

func TestAnEnvelopeOfTimesKeepsItsCourseAsPoints(t *testing.T) {
	const times = "index.max=1 index.delay=0.1 index.attack=0.2 index.decay=2"
	settings, err := EnvelopeOf(patchOf(t, times), "index").ToPoints()
	if err != nil {
		t.Fatal(err)
	}
	frames := evenFrames(0, 3, 300)
	before, _ := probe(strings.Fields(times), never, frames)
	after, err := probe(append(strings.Fields(times), settings...), never, frames)
	if err != nil || len(before) != len(frames) {
		t.Fatal(err)
	}
	for i := range frames {
		if math.Abs(before[i]-after[i]) > 0.03 {
			t.Fatalf("at %.2f s the level was %.3f, and is %.3f", float64(frames[i])/probeRate, before[i], after[i])
		}
	}
}

func TestTheLFOWaitsFadesInAndKeepsTheTempo(t *testing.T) {
	lfo, err := LFOOf(patchOf(t, "lfo.beats=0.5 lfo.delay=0.5 lfo.phase=90"), "", 90)
	if err != nil || lfo.Hz != 3 || len(lfo.Swings) == 0 {
		t.Fatal(lfo, err)
	}
	for i, swing := range lfo.Swings {
		seconds := lfo.Seconds * float64(i) / float64(len(lfo.Swings)-1)
		if want := min(max(seconds/0.5-1, 0), 1) * math.Cos(2*math.Pi*3*seconds); math.Abs(swing-want) > 0.01 {
			t.Fatalf("at %.2f s it is %.2f, and not %.2f", seconds, swing, want)
		}
	}
}

package host

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/testkit/fieldtest"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

func kinds(commands []byte) (all []kind) {
	_ = obeyAll(commands, func(c command) error {
		all = append(all, c.kind())
		return nil
	})
	return all
}

func TestOnlyAChangeOfLiveValuesGoesWithoutCompiling(t *testing.T) {
	const (
		plain   = "index.max = 2\nmodulator.ratio = 2\nreverb.mix = 0.3\namp.points = [[0, 0], [1, 1]]"
		layered = plain + "\nlayer.a.index.max = 1\nlayer.b.level = 0.5\nlayer.b.amp.release = 1"
		organ   = "organ.drawbars = '888000000'\norgan.bar4 = 1.5\nrotary.speed = 'slow'"
		knob    = plain + "\n[control.knob]\nsource = 20\ntarget = 'index.max'"
	)
	one, two, compiled := []kind{setParameter}, []kind{setParameter, setParameter}, []kind{adjustZones}
	for _, test := range []struct {
		toml, settings string
		want           []kind
	}{
		{plain, "index.max=2", nil},
		{plain, "index.max=3", one},
		{plain, "index.min=1;reverb.on=false", two},
		{layered, "layer.a.index.max=4;index.max=4", two},
		{layered, "layer.a.level=2", one},
		{organ, "organ.bar2=3", one},
		{organ, "organ.bar4=2", one},
		{organ, "rotary.speed=fast", one},
		{plain, "index.max=", compiled},
		{plain, "echo.mix=0.5", compiled},
		{plain, "reverb=", compiled},
		{plain, "amp.attack=0.1", compiled},
		{plain, "modulator.hz=100", compiled},
		{plain, "modulator.feedback=0.4", compiled},
		{plain, "mode=am", compiled},
		{plain, "index.max=3;glide=1", compiled},
		{layered, "layer.a.index.max=", compiled},
		{layered, "layer.b.amp.attack=0.1", compiled},
		{layered, "layer.c.level=1", compiled},
		{knob, "control.knob.invert=true", compiled},
	} {
		before := solo(parse(test.toml))
		after := edited(before, homeID, strings.Split(test.settings, ";")...)
		if got := kinds(must(difference(before, after))); !slices.Equal(got, test.want) {
			t.Errorf("%s gave the commands %v, want %v", test.settings, got, test.want)
		}
	}
}

// An editor makes random changes to a performance, of every sort that Update takes.
type editor struct {
	*rand.Rand
	history []performance.Performance
	log     []string
}

var editedPatches = []string{"organ", "organ-console", "electric-piano", "brass", "bell", "strings", "wood-drum", "vowel-a", "lead"}

func pick[T any](e *editor, from []T) T { return from[e.IntN(len(from))] }

func (e *editor) newZone() performance.Zone {
	name := pick(e, editedPatches)
	z := engine.Zone{Patch: must(patches.Load(name)), Channels: []int{2 + e.IntN(2)}}
	e.log = append(e.log, fmt.Sprint("load ", name))
	return performance.Zone{Zone: z}
}

// setting moves, adds or removes a key, which is mostly a live one.
func (e *editor) setting(p *patch.Patch) string {
	for keys := possibleKeys(p, p.Layers()); ; {
		key := pick(e, keys)
		param, _ := patch.Lookup(key)
		switch {
		case !param.Smoothed && e.IntN(8) > 0, !p.Has(key) && e.IntN(3) > 0:
		case e.IntN(10) == 0:
			return key + "="
		case param.Kind == patch.KindChoice:
			return key + "=" + pick(e, param.Choices)
		case param.Kind == patch.KindSwitch:
			return fmt.Sprint(key, "=", e.IntN(2))
		case param.Kind == patch.KindNumber:
			low := max(param.Min, -1)
			span := min(param.Max-low, pick(e, []float64{0.1, 1, 8}))
			return fmt.Sprintf("%s=%.*f", key, 3*min(e.IntN(4), 1), low+span*e.Float64())
		}
	}
}

func (e *editor) next(p performance.Performance) performance.Performance {
	e.history = append(e.history, p)
	z := pick(e, p.Zones)
	choice := e.IntN(24)
	e.log = append(e.log, fmt.Sprintf("choice %d, zone %d", choice, z.ID))
	switch choice {
	case 0:
		p, _ = p.Add(e.newZone())
	case 1:
		if len(p.Zones) > 1 {
			p = p.Remove(z.ID)
		}
	case 2:
		p = p.WithHome(z.ID)
	case 3:
		z.Channels = pick(e, [][]int{nil, {2}, {2, 3}})
		p = p.Replace(z)
	case 4:
		p.Master.GainDB = -12 * e.Float64()
	case 5:
		p.Master.Transpose = e.IntN(13) - 6
	case 6:
		p.Tuning = nil
		for key := range 128 * e.IntN(2) {
			p.Tuning = append(p.Tuning, 100+5*float64(key))
		}
	case 7, 8: // an undo, which brings back patches that the engine has had
		p = e.history[max(len(e.history)-2-e.IntN(2), 0)]
	case 9, 10:
		z.GainDB, z.Pan, z.Transpose = -12*e.Float64(), pick(e, []float64{0, -0.5}), e.IntN(3)
		z.Keys = pick(e, [][2]int{{}, {0, 57}, {58, 127}})
		p = p.Replace(z)
	default:
		setting := e.setting(z.Patch)
		if changed, err := z.Patch.With(setting); err == nil {
			e.log = append(e.log, setting)
			z.Patch = changed
		}
		p = p.Replace(z)
	}
	return p
}

const propertyRate = 16000

func newOffline(p performance.Performance) *performer {
	start := must(checkpoint{performance: p}.encode())
	return must(newPerformer(start, func(config *engine.Config) { config.Rate, config.Voices = propertyRate, 16 }))
}

// audition plays a note on each channel. The reset leaves nothing of how the engine came by its zones.
func audition(e *engine.Engine) []float32 {
	const frames = propertyRate / 4
	sound := make([]float32, 2*frames)
	start := e.Status().Frame
	events := []engine.Event{engine.Reset().At(start)}
	for channel := 1; channel <= 3; channel++ {
		events = append(events, engine.NoteOn(channel, 50+5*channel, 100).At(start+100))
	}
	events = append(events, engine.Release(0).At(start+frames/2))
	e.Render(sound[:frames], sound[frames:], events)
	return sound
}

// inaudible is -100 dBFS.
const inaudible = 1e-5

func worstDifference(a, b *performer) (worst float64) {
	got, want := audition(a.engine), audition(b.engine)
	for i := range got {
		worst = max(worst, math.Abs(float64(got[i]-want[i])))
	}
	return worst
}

func TestALiveEditFindsItsLayerAfterAnotherHasGone(t *testing.T) {
	p := solo(parse("layer.a.level = 1\nlayer.b.level = 1\nlayer.c.carrier.ratio = 2"))
	updated := newOffline(p)
	for _, setting := range []string{"layer.b.level=0.5", "layer.a=", "layer.b.level=0.25"} {
		next := edited(p, homeID, setting)
		if err := obeyAll(must(difference(p, next)), updated.obey); err != nil {
			t.Fatal(err)
		}
		p = next
	}
	if worst := worstDifference(updated, newOffline(p)); !(worst < inaudible) {
		t.Errorf("the sound differs by %g", worst)
	}
}

func TestAfterAnyUpdatesTheEnginePlaysAsANewOneWould(t *testing.T) {
	const updates, framesEach = 12, 256
	var left, right [framesEach]float32
	counts := map[kind]int{}
	for seed := range uint64(150) {
		e := &editor{Rand: rand.New(rand.NewPCG(seed, 12))}
		p, _ := solo(e.newZone().Patch).Add(e.newZone())
		updated := newOffline(p)
		for range updates {
			next := e.next(p)
			commands := must(difference(p.Placed(), next.Placed()))
			for _, what := range kinds(commands) {
				counts[what]++
			}
			if err := obeyAll(commands, updated.obey); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			updated.engine.Render(left[:], right[:], nil)
			p = next
		}
		fresh := newOffline(p)
		for range updates {
			fresh.engine.Render(left[:], right[:], nil)
		}
		if worst := worstDifference(updated, fresh); !(worst < inaudible) {
			t.Errorf("seed %d: the sound differs by %g after %q", seed, worst, e.log)
		}
	}
	for _, what := range []kind{setParameter, setZones, adjustZones, setTuning, setGain, setTranspose} {
		if counts[what] < 20 {
			t.Errorf("only %d commands of kind %d were tried", counts[what], what)
		}
	}
}

func TestEveryFieldOfAZoneButItsPatchIsCompared(t *testing.T) {
	for field, zone := range fieldtest.EachSet[engine.Zone]() {
		if playAlike(engine.Zone{}, zone) != (field == "Patch") {
			t.Errorf("playAlike is wrong about %s", field)
		}
	}
}

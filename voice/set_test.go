package voice_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
	"github.com/sideband-synth/sideband/voice"
)

// layerKeys are the live keys that a layer may have.
func layerKeys() []string {
	var keys []string
	for _, param := range patch.Params() {
		if param.Smoothed && param.PerLayer {
			keys = append(keys, param.Key)
		}
	}
	return keys
}

// liveKeys gives every live key at the top level and in a layer picked at random, in a random order.
func liveKeys(p *patch.Patch, random *rand.Rand) []string {
	keys := layerKeys()
	if layers := p.Layers(); len(layers) > 0 {
		for _, key := range layerKeys() {
			keys = append(keys, "layer."+layers[random.IntN(len(layers))]+"."+key)
		}
	}
	if p.Has("organ") {
		for bar := range voice.Drawbars {
			keys = append(keys, fmt.Sprint("organ.bar", bar+1))
		}
	}
	random.Shuffle(len(keys), func(i, j int) { keys[i], keys[j] = keys[j], keys[i] })
	return keys
}

// playableValue returns a value in a key's range that leaves a short note audible.
func playableValue(key string, random *rand.Rand) float64 {
	param, _ := patch.Lookup(key)
	high := min(param.Max, 4)
	switch {
	case param.Key == "modulator.feedback":
		return float64(random.IntN(33)) / 32
	case strings.HasSuffix(key, ".hz"):
		high = 2000
	case strings.HasSuffix(key, ".delay"), strings.HasSuffix(key, ".attack"):
		high = 0.02
	}
	low := max(param.Min, -high)
	return low + random.Float64()*(high-low)
}

// withPoints counts the envelopes that have points.
func withPoints(p *patch.Patch) (count int) {
	prefixes := []string{""}
	for _, name := range p.Layers() {
		prefixes = append(prefixes, "layer."+name+".")
	}
	for _, prefix := range prefixes {
		for _, key := range []string{"amp.points", "index.points", "pitch.points", "filter.points"} {
			if p.Has(prefix + key) {
				count++
			}
		}
	}
	return count
}

// keyFor returns a key on the keyboard that plays the layer which a patch's key stands in.
func keyFor(p *patch.Patch, key string) int {
	span := p.Numbers("keys")
	if parts := strings.Split(key, "."); parts[0] == "layer" {
		span = p.Numbers("layer." + parts[1] + ".keys")
	}
	return int(min(max(64, span[0]), span[1]))
}

func TestSetSoundsAsCompilingTheEditedPatchDoes(t *testing.T) {
	r := newRig(t)
	compared, audible := 0, 0
	for seed, name := range patches.Names() {
		random := rand.New(rand.NewPCG(uint64(seed), 0))
		original := factory(t, name)
		var p *patch.Patch
		var program *voice.Program
		var history []string
		for i, key := range liveKeys(original, random) {
			// Edits pile up, so that they meet; but many would hide the patch's own values.
			if i%12 == 0 {
				p, program, history = original, compile(original), nil
			}
			value := playableValue(key, random)
			setting := fmt.Sprint(key, "=", value)
			edited, err := p.With(setting)
			if err != nil || withPoints(edited) != withPoints(p) {
				continue // a one-shot may not sustain, and Set leaves points alone
			}
			p, history = edited, append(history, setting)
			program.Set(lookup(t, original, key), value)
			want := r.phrase(compile(p), keyFor(p, key))
			if !slices.Equal(r.phrase(program, keyFor(p, key)), want) {
				t.Fatalf("%s sounds different after %q", name, history)
			}
			compared++
			if peak(want) > 1e-4 {
				audible++
			}
		}
	}
	if compared < 20*len(patches.Names()) || audible < compared*9/10 {
		t.Errorf("only %d edits were compared, and %d made a sound", compared, audible)
	}
}

func TestSetFollowsThePatchsRules(t *testing.T) {
	layered := []string{"index.max=2", "layer.a.pan=-1", "layer.b.pan=1", "layer.b.carrier.hz=300", "layer.b.index.max=1"}
	wheelOn := func(target string) []string {
		return append(slices.Clone(layered), "control.w.source=wheel", "control.w.range=[1, 3]", "control.w.target="+target)
	}
	organ := []string{"organ.percussion=third", "organ.drawbars=808000008", "organ.click=1"}
	type edit struct {
		key   string
		value float64
	}
	for name, c := range map[string]struct {
		patch []string
		edits []edit
	}{
		"the top level skips a layer's own key":    {layered, []edit{{"index.max", 5}}},
		"a layer's hz overrides the ratio":         {layered, []edit{{"carrier.ratio", 3}}},
		"a layer's key overrides from then on":     {layered, []edit{{"layer.a.index.max", 4}, {"index.max", 0}}},
		"a layer's ratio then overrides hz":        {layered, []edit{{"layer.a.modulator.ratio", 2}, {"modulator.hz", 70}}},
		"a ratio displaces hz":                     {layered, []edit{{"layer.b.carrier.ratio", 2}}},
		"the levels multiply":                      {layered, []edit{{"layer.a.level", 0.5}, {"level", 0.5}}},
		"a decay makes the sustain 0":              {layered, []edit{{"amp.decay", 0.05}}},
		"a layer's key ends a top-level control":   {wheelOn("index.max"), []edit{{"layer.a.index.max", 7}}},
		"a layer's hz ends a control of the ratio": {wheelOn("carrier.ratio"), []edit{{"layer.a.carrier.hz", 500}}},
		"a layer keeps its own control":            {wheelOn("layer.a.index.max"), []edit{{"layer.a.index.max", 7}}},
		"a layer's level keeps the patch's moving": {wheelOn("level"), []edit{{"layer.a.level", 0.5}}},
		"percussion keeps its decay":               {organ, []edit{{"amp.decay", 0.1}, {"amp.sustain", 0.5}}},
		"wheels ignore velocity":                   {organ, []edit{{"amp.velocity", 1}}},
		"the click takes only level and pan":       {organ, []edit{{"carrier.ratio", 2}, {"pan", 0.5}, {"level", 2}}},
		"percussion has the last drawbar":          {organ, []edit{{"organ.bar9", 3}, {"organ.bar2", 4.5}}},
		"true FM has its own feedback":             {[]string{"mode=fm", "index.max=2"}, []edit{{"modulator.feedback", 0.5}}},
	} {
		t.Run(name, func(t *testing.T) {
			r, p := newRig(t), newPatch(t, c.patch...)
			program := compile(p)
			for _, e := range c.edits {
				program.Set(lookup(t, p, e.key), e.value)
				p = with(t, p, fmt.Sprint(e.key, "=", e.value))
			}
			if !slices.Equal(r.phrase(program, 64), r.phrase(compile(p), 64)) {
				t.Error("it differs from the edited patch")
			}
		})
	}
}

// A new row in the patch's table fails here until the voice uses it. A key that
// needs others before it can be heard needs those in the patch below.
func TestEveryLiveKeyChangesTheSound(t *testing.T) {
	r := newRig(t)
	p := newPatch(t, "index.max=3", "index.min=1", "lfo.pitch=20", "amp.decay=1", "index.decay=1", "layer.only.level=1",
		"pitch.depth=1", "pitch.decay=1", "filter.depth=1", "filter.decay=1", "unison.count=2")
	before := r.phrase(compile(p), 64)
	for _, key := range layerKeys() {
		param, _ := patch.Lookup(key)
		for _, key := range []string{key, "layer.only." + key} {
			program := compile(p)
			program.Set(lookup(t, p, key), param.Min+0.3*(param.Max-param.Min))
			if slices.Equal(r.phrase(program, 64), before) {
				t.Errorf("%s is live, and changes nothing", key)
			}
		}
	}
}

func TestSetKeepsAValueInRange(t *testing.T) {
	r := newRig(t)
	layered, organ := newPatch(t, "layer.a.index.max=2"), newPatch(t, "organ.click=0")
	for _, c := range []struct {
		p           *patch.Patch
		key         string
		value, want float64
	}{
		{layered, "level", math.Inf(1), 16},
		{layered, "layer.a.level", 99, 16},
		{layered, "layer.a.index.max", -3, 0},
		{layered, "layer.a.index.max", math.NaN(), 2},
		{layered, "modulator.feedback", 0.51, 0.5},
		{layered, "modulator.feedback", 7, 1},
		{organ, "organ.bar4", 20, 8},
		{organ, "organ.bar1", -1, 0},
	} {
		program := compile(c.p)
		program.Set(lookup(t, c.p, c.key), c.value)
		want := compile(with(t, c.p, fmt.Sprint(c.key, "=", c.want)))
		if !slices.Equal(r.phrase(program, 64), r.phrase(want, 64)) {
			t.Errorf("%s set to %v does not sound as %v", c.key, c.value, c.want)
		}
	}
}

func TestSetLeavesAnEnvelopesPoints(t *testing.T) {
	r, p := newRig(t), newPatch(t, "amp.points=[[0.01, 1], [0.05, 0.5]]")
	program := compile(p)
	program.Set(lookup(t, p, "amp.attack"), 5)
	if !slices.Equal(r.phrase(program, 64), r.phrase(compile(p), 64)) {
		t.Error("the attack displaced the points")
	}
}

func TestLookupRefusesWhatAProgramCannotSet(t *testing.T) {
	p := newPatch(t, "layer.a.level=1", "reverb.mix=0.5")
	for _, key := range []string{
		"", "mode", "index", "reverb.mix", "organ.bar1", "layer.", "layer.a", "layer.a.mode", "layer.b.level", "layer.a.organ.bar1",
	} {
		if _, ok := voice.Lookup(p, key); ok {
			t.Errorf("%q was found", key)
		}
	}
	for _, key := range []string{"organ.scanner", "organ.bar0", "organ.bar10", "organ.sag", "organ.lower_bar1"} {
		if _, ok := voice.Lookup(newPatch(t, "organ.click=1"), key); ok {
			t.Errorf("%q was found in an organ", key)
		}
	}
}

func TestAParameterThatThePatchLacksMovesNothing(t *testing.T) {
	r := newRig(t)
	sine, organ, two := newPatch(t), newPatch(t, "organ.click=1"), newPatch(t, "layer.a.level=1", "layer.b.level=1")
	for _, c := range []struct {
		p         *patch.Patch
		parameter voice.Parameter
	}{
		{sine, voice.Parameter{}},
		{sine, lookup(t, organ, "organ.bar1")},
		{sine, lookup(t, two, "layer.a.level")},
		{organ, lookup(t, two, "layer.b.level")},
		{newPatch(t, "layer.a.level=1"), lookup(t, two, "layer.b.level")},
	} {
		program := compile(c.p)
		program.Set(c.parameter, 0.25)
		if !slices.Equal(r.phrase(program, 64), r.phrase(compile(c.p), 64)) {
			t.Errorf("%v changed:\n%s", c.parameter, c.p.TOML())
		}
	}
}

func TestASoundingNoteFollowsSetWithoutAClick(t *testing.T) {
	r, p := newRig(t), newPatch(t)
	program := compile(p)
	v := r.play(program, 45)
	before := r.listen(4)
	program.Set(lookup(t, p, "level"), 4)
	v.Edit(program)
	after := r.listen(4)
	if gain := peak(after) / peak(before); math.Abs(float64(gain)-4) > 0.01 {
		t.Errorf("the level rose %v times, want 4", gain)
	}
	// The slope of the louder sine at 110 Hz, and as much again for the ramp.
	steepest := 2 * peak(after) * 2 * math.Pi * 110 / testRate
	for i := 2; i < len(after); i++ {
		if step := after[i] - after[i-2]; max(step, -step) > steepest {
			t.Fatalf("frame %d steps by %v", i/2, step)
		}
	}
}

func TestASuspendedControlLeavesItsKeyToThePatch(t *testing.T) {
	r := newRig(t)
	// The first control moves an effect, and still counts among the bits.
	p := newPatch(t, "organ.drawbars=800000000", "echo.mix=0.1",
		"control.a.source=wheel", "control.a.target=echo.mix",
		"control.b.source=wheel", "control.b.target=organ.bar3",
		"control.c.source=wheel", "control.c.target=pan")
	program := compile(p)
	program.Suspend(1 << 1)
	if !slices.Equal(r.phrase(program, 64), r.phrase(compile(with(t, p, "control.b=")), 64)) {
		t.Error("it differs from the patch without that control")
	}
	if bar := program.Registration(&r.controllers)[2]; bar != 0 {
		t.Errorf("the drawbar shows %v, want the patch's 0", bar)
	}
	program.Suspend(0)
	if !slices.Equal(r.phrase(program, 64), r.phrase(compile(p), 64)) {
		t.Error("the control did not come back")
	}
}

func TestChangesOnTheAudioThreadDoNotAllocate(t *testing.T) {
	r := newRig(t)
	p := newPatch(t, "index.max=2", "layer.a.pan=0", "control.w.source=wheel", "control.w.target=index.max")
	parameters := []voice.Parameter{lookup(t, p, "layer.a.index.max"), lookup(t, p, "modulator.feedback")}
	// Each run has a fresh program, since a layer's first override does the most work.
	const runs = 10
	var programs []*voice.Program
	for range runs + 1 {
		programs = append(programs, compile(p))
	}
	other := r.NewBus()
	allocations := testing.AllocsPerRun(runs, func() {
		program := programs[0]
		programs = programs[1:]
		v := r.play(program, 64)
		for _, parameter := range parameters {
			program.Set(parameter, 0.4)
		}
		program.Suspend(1)
		v.Edit(program)
		v.MoveTo(other)
		r.Render(64)
		r.Reset()
		other.Clear()
	})
	if allocations != 0 {
		t.Errorf("%v allocations", allocations)
	}
}

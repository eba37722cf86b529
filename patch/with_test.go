package patch_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/patch"
)

func TestSettingsEditAPatch(t *testing.T) {
	const points = "[amp]\npoints = [[0, 1], [1, 0]]\n"
	for _, c := range []struct{ before, settings, after string }{
		{"", "Index.Max = 3; mode=RING", "mode = \"ring\"\nindex.max = 3"},
		{"", `name=Bell #2, "big"; category=808; description="a=b"`, `name = 'Bell #2, "big"'` + "\ncategory = '808'\ndescription = 'a=b'"},
		{"", "carrier.phase=free; keys=[C4, F#5]; choke=2", "carrier.phase = 'free'\nkeys = [60, 78]\nchoke = 2"},
		{"", "echo.on=off; drive.on=1; rotary={}", "echo.on = false\ndrive.on = true\n[rotary]"},
		{"", "layer.Hi Hat.amp={decay = 1}", "layer.'hi hat'.amp.decay = 1"},
		{"carrier.hz = 200", "carrier.ratio=2", "carrier.ratio = 2"},
		{"carrier.ratio = 2", "carrier.hz=200", "carrier.hz = 200"},
		{"amp = {attack = 1, decay = 2}", "amp.points=[[0,1],[1,0]]", points},
		{points + "hold = 1\ncurve = 'exp'\nrelease = 2", "amp.decay=1", "amp = {decay = 1, release = 2}"},
		{points + "hold = 1", "amp.points=[[0,1],[1,0]]", points},
		{points + "hold = 1", "amp.loop=[1,2]", points + "loop = [1, 2]"},
		{"", "amp.hold=2; amp.points=[[0,1],[1,0]]", points + "hold = 2"},
		{"", "amp.one_shot=true; amp.decay=1", "amp = {one_shot = true, decay = 1}"},
		{"echo.mix = 1\nreverb.mix = 1", "echo.mix=; reverb=; drive=; layer.a.pan=", "[echo]"},
		{"layer.a = {}\nlayer.b = {}\n" + wheel + "target = 'layer.a.pan'", "layer.a=; control.c=", "[layer.b]"},
		{"layer.a = {}\nlayer.b = {}", "layer=", ""},
		{"", "control.c.range=[slow,fast]; control.c.target=rotary.speed; control.c.source=1; rotary.on=true",
			"rotary.on = true\n" + wheel + "target = 'rotary.speed'\nrange = ['slow', 'fast']"},
		{"organ.bar4 = 2.5", "organ.bar4=6; organ.bar9=1.5", "organ = {drawbars = '888600000', bar9 = 1.5}"},
		{"organ.bar4 = 2.5", "organ.drawbars=00 8800 000; organ.split=C4", "organ = {drawbars = '008800000', split = 60}"},
	} {
		before := parse(t, c.before)
		got, err := before.With(strings.Split(c.settings, "; ")...)
		if err != nil {
			t.Errorf("%s: %v", c.settings, err)
			continue
		}
		if want := parse(t, c.after); describe(got) != describe(want) {
			t.Errorf("%s gives\n%s\nwant\n%s", c.settings, got.TOML(), want.TOML())
		}
		if describe(before) != describe(parse(t, c.before)) {
			t.Errorf("%s changed the original", c.settings)
		}
	}
}

func TestBadSettingsAreExplained(t *testing.T) {
	for settings, want := range map[string]string{
		"index.max=2000":                 "p.toml: index.max is 2000; it must be between 0 and 1000",
		"index.mx=1":                     "did you mean index.max?",
		"index.mx=":                      "did you mean index.max?",
		"index.max":                      "write KEY=VALUE",
		"level=0,5":                      "decimal comma",
		"level=loud":                     "a number between 0 and 16",
		"level=1\npan=1":                 "level is 1 pan=1",
		"mode=x":                         "pm, fm, am",
		"index=3":                        "such as index.min",
		"layer.a/b.pan=1":                "cannot name a layer",
		"control.c.source=1":             "no target",
		"organ.drawbars=9; organ.bar1=1": "nine digits",
		"carrier.ratio=1; carrier.hz=-1": "between 0 and 24000",
	} {
		_, err := parse(t, "").With(strings.Split(settings, "; ")...)
		if got := fmt.Sprint(err); !strings.Contains(got, want) || strings.Contains(got, "\n") {
			t.Errorf("%q gives %s, want only %q", settings, got, want)
		}
	}
}

func TestLayersThatSettingsLeaveAloneStillFollowTheTopLevel(t *testing.T) {
	settings := []string{
		"amp.decay=2", "amp.decay=", "amp.one_shot=true", "amp.one_shot=", "carrier.hz=300", "carrier.ratio=2", "filter.q=3", "filter=",
		"amp.points=[[0, 0], [1, 1], [2, 0]]", "amp.hold=2", "level=0.5", "level=",
	}
	places := []string{"", "layer.a.", "layer.b.", "layer.c."}
	random, p := rand.New(rand.NewPCG(1, 2)), new(patch.Patch)
	for range 500 {
		setting := places[random.IntN(len(places))] + settings[random.IntN(len(settings))]
		if random.IntN(20) == 0 {
			setting = "layer.a="
		}
		edited, err := p.With(setting)
		if err != nil {
			continue
		}
		parsed, err := patch.Parse("", edited.TOML())
		if err != nil {
			t.Fatalf("%s was taken, and gives %v in\n%s", setting, err, edited.TOML())
		}
		for _, place := range places {
			for _, other := range settings {
				if key, _, _ := strings.Cut(place+other, "="); edited.Text(key) != parsed.Text(key) {
					t.Fatalf("after %s, %s is %s, but %s in\n%s", setting, key, edited.Text(key), parsed.Text(key), edited.TOML())
				}
			}
		}
		p = edited
	}
}

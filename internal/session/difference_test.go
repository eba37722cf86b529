package session

import (
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

func TestAnEditBecomesTheFewestSettings(t *testing.T) {
	for _, test := range []struct {
		from, to string
		want     []string
	}{
		{"level = 0.5", "level = 0.5", nil},
		{"level = 0.5\nindex.max = 2", "level = 0.5\nindex.max = 3", []string{"index.max=3"}},
		{"level = 0.5\n[reverb]\nmix = 0.2\ndecay = 2", "[echo]", []string{"level=", "reverb=", "echo={}"}},
		{"", "[layer.a]\nlevel = 0.5", []string{"layer.a.level=0.5"}},
	} {
		from, err := patch.Parse("a.toml", []byte(test.from))
		must(t, err)
		to, err := patch.Parse("a.toml", []byte(test.to))
		must(t, err)
		if got, err := settingsBetween(from, to); err != nil || !slices.Equal(got, test.want) {
			t.Errorf("from %q to %q: %q, %v", test.from, test.to, got, err)
		}
	}
}

func TestSettingsLeadFromEachFactoryPatchToTheNext(t *testing.T) {
	from, err := patch.Parse("a.toml", nil)
	must(t, err)
	for _, name := range patches.Names() {
		to, err := patches.Load(name)
		must(t, err)
		settings, err := settingsBetween(from, to)
		if err != nil {
			t.Fatalf("from %s to %s: %v", from.Name(), name, err)
		}
		if reached, err := from.With(settings...); err != nil || !samePatch(reached, to) {
			t.Fatalf("from %s to %s by %q: %v", from.Name(), name, settings, err)
		}
		from = to
	}
}

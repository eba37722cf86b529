package engine_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
)

var automated = []string{"gain", "macro2", "index.max", "organ.bar1", "rotary.speed", "reverb.mix", "filter.cutoff"}

func automate(seconds float64, target string, value float64) engine.Event {
	return engine.Automate(slices.Index(automated, target), value).At(frameAt(seconds))
}

// indexAt measures the index of A4 under a modulator at 0.3 times its pitch, from J1/J0.
func indexAt(t *testing.T, k *take, from, index float64) {
	t.Helper()
	s := k.spectrum(from, from+0.3)
	near(t, "J1/J0", s.Amplitude(440*1.3)/s.Amplitude(440), math.J1(index)/math.J0(index), 0.002)
}

func TestAutomationMovesAHeldNoteWithoutAClick(t *testing.T) {
	p := sound(t, "modulator.ratio=0.3", "index.max=0.5")
	k := start(t, engine.Config{Patch: p, Automated: automated}).until(1, on(0, 69), automate(0.5, "index.max", 1.5))
	indexAt(t, k, 0.1, 0.5)
	indexAt(t, k, 0.6, 1.5)
	under(t, "the click", k.clickDB(0.4, 0.6), -80)
}

func TestAutomationLeavesANewlyChosenSoundAlone(t *testing.T) {
	bank := []*patch.Patch{sound(t, "modulator.ratio=0.3", "index.max=1")}
	k := start(t, engine.Config{Patch: sound(t), Bank: bank, Automated: automated}).until(1,
		automate(0, "index.max", 2), engine.ProgramChange(1, 0).At(10), on(0.01, 69), automate(0.5, "index.max", 0.25))
	indexAt(t, k, 0.1, 1)
	indexAt(t, k, 0.6, 0.25)
}

func TestAutomationMovesTheFirstLayersOwnValue(t *testing.T) {
	inheriting := sound(t, "modulator.ratio=0.3", "index.max=1", "layer.a.level=1", "layer.b.level=0")
	ownIndex, err := engine.Lookup(inheriting, "layer.a.index.max")
	if err != nil {
		t.Fatal(err)
	}
	for name, test := range map[string]struct {
		patch *patch.Patch
		edit  engine.Event
		moves string
	}{
		"inherited":        {inheriting, engine.Event{}, "index.max"},
		"written":          {with(t, inheriting, "layer.a.index.max=0.5"), engine.Event{}, "layer.a.index.max"},
		"given by an edit": {inheriting, engine.SetParameter(1, ownIndex, 0.5), "layer.a.index.max"},
	} {
		t.Run(name, func(t *testing.T) {
			k := start(t, engine.Config{Zones: []engine.Zone{{ID: 1, Patch: test.patch, Home: true}}, Automated: automated})
			indexAt(t, k.until(1, test.edit, on(0, 69), automate(0.5, "index.max", 1.5)), 0.6, 1.5)
			var snapshot engine.Snapshot
			if k.Snapshot(&snapshot); len(snapshot.Moves) != 1 || snapshot.Moves[0].Key != test.moves {
				t.Errorf("the moves are %+v", snapshot.Moves)
			}
		})
	}
}

func TestAutomationReachesAFilterThatOnlyTheFirstLayerHas(t *testing.T) {
	p := sound(t, "layer.a.filter.q=0.707", "layer.b.level=0")
	k := start(t, engine.Config{Patch: p, Automated: automated}).until(1, on(0, 69), automate(0.5, "filter.cutoff", 220))
	near(t, "the level an octave above the cutoff", measure.DB(k.spectrum(0.6, 0.9).Amplitude(440)/k.spectrum(0.1, 0.4).Amplitude(440)), -12.3, 0.1)
}

func TestAMacroMovesEveryChannelMoreFinelyThanMIDI(t *testing.T) {
	p := sound(t, "modulator.ratio=0.3", "control.c.source=macro2", "control.c.target=index.max", "control.c.range=[0, 100]")
	k := start(t, engine.Config{Patch: p, Automated: automated}).until(1,
		automate(0, "macro2", 0.003), onChannel(9, on(0, 69)), onChannel(9, cc(0.5, 103, 1)))
	indexAt(t, k, 0.1, 0.3)
	indexAt(t, k, 0.6, 100.0/127)
}

func TestTheAutomatedGainIsTheWholeGainAndOutlastsASnapshot(t *testing.T) {
	config := engine.Config{GainDB: -3, Automated: automated}
	k := start(t, config).until(0.5, automate(0, "gain", -12), on(0, 69))
	near(t, "the level", k.keyDB(69, 0.1, 0.4), -12, 0.01)
	config.Snapshot = new(engine.Snapshot)
	k.Snapshot(config.Snapshot)
	near(t, "the level in a new engine", start(t, config).until(0.5, on(0, 69)).keyDB(69, 0.1, 0.4), -12, 0.01)
}

func TestAutomationThatNeverMovesChangesNoSample(t *testing.T) {
	for _, name := range []string{"organ", "electric-piano", "strings"} {
		events := []engine.Event{on(0, 60), cc(0.1, 1, 127), off(0.2, 60)}
		want := play(t, factory(t, name), 0.4, events...)
		got := start(t, engine.Config{Patch: factory(t, name), Automated: automated}).until(0.4, events...)
		if !slices.Equal(got.left, want.left) || measure.Peak(want.left) < quiet {
			t.Errorf("%s differs", name)
		}
	}
}

func TestAutomationOfWhatASoundLacksDoesNothing(t *testing.T) {
	events := []engine.Event{on(0, 69), engine.Automate(len(automated), 1), engine.Automate(-1, 1), engine.Automate(256, -60)}
	for _, target := range []string{"organ.bar1", "rotary.speed", "reverb.mix", "filter.cutoff"} {
		events = append(events, automate(0, target, 1))
	}
	got := start(t, engine.Config{Patch: sound(t), Automated: automated}).until(0.1, events...)
	if !slices.Equal(got.left, play(t, sound(t), 0.1, on(0, 69)).left) {
		t.Error("the sine has changed")
	}
}

func TestOnlyLiveKeysCanBeAutomated(t *testing.T) {
	for _, target := range []string{"mode", "macro9", "", "nothing"} {
		if _, err := engine.New(engine.Config{Automated: []string{target}}); err == nil || !strings.Contains(err.Error(), "cannot be automated") {
			t.Errorf("%q gives %v", target, err)
		}
	}
}

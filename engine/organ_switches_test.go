package engine_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/patch"
)

func (k *take) moves() (settings []string) {
	var snapshot engine.Snapshot
	k.Snapshot(&snapshot)
	for _, move := range snapshot.Moves {
		settings = append(settings, move.Setting())
	}
	return settings
}

// chord plays all three manuals, once the effects have followed any move at the start.
func chord() []engine.Event {
	return []engine.Event{on(0.2, 60), onChannel(2, on(0.2, 52)), onChannel(3, on(0.2, 36)), off(0.4, 60), onChannel(2, off(0.4, 52))}
}

func wholeConsole(t *testing.T, settings ...string) *patch.Patch {
	return with(t, organ(t, "808000008", "organ.lower=008000000", "organ.pedals=800000000"), settings...)
}

func TestAControlOnOneChannelWorksASwitchForEveryManual(t *testing.T) {
	for key, ends := range map[string]string{
		"percussion": "[off, third]", "percussion_decay": "[fast, slow]", "percussion_soft": "[false, true]", "percussion_drop": "[false, true]",
		"click": "[0, 1]", "release_click": "[0, 1]", "leakage": "[0, 1]", "taper": "[0, 1]", "lower_bar5": "[0, 6]", "pedal_bar3": "[0, 8]",
	} {
		p := wholeConsole(t, append(control("a", "20", "organ."+key, ends), "organ.percussion=second")...)
		moved := play(t, p, 0.5, append(chord(), onChannel(5, cc(0, 20, 127)))...)
		saved := play(t, with(t, p, moved.moves()...), 0.5, chord()...)
		if !slices.Equal(moved.left, saved.left) || slices.Equal(moved.left, play(t, p, 0.5, chord()...).left) {
			t.Errorf("%s moved by a control changes nothing, or does not sound as %v does", key, moved.moves())
		}
		var snapshot engine.Snapshot
		moved.Snapshot(&snapshot)
		if restored := start(t, engine.Config{Patch: p, Snapshot: &snapshot}).until(0.5, chord()...); !slices.Equal(restored.left, saved.left) {
			t.Errorf("%s is not restored from a snapshot", key)
		}
	}
}

func TestSwitchesReachAHeldNote(t *testing.T) {
	p := wholeConsole(t, "organ.percussion=third")
	k := play(t, p, 1, on(0, 48), set(t, 0.5, 0, p, "organ.percussion", 0), set(t, 0.5, 0, p, "organ.leakage", 1))
	near(t, "the last drawbar, given back", k.keyDB(84, 0.6, 1), wheelDB, 0.4)
	near(t, "the leak of the 8'", k.keyDB(96, 0.6, 1), wheelDB-29.9, 0.1)
	k.wantKeys(t, 0.1, 0.5, nil, 84, 96)
	under(t, "the change in dBFS", k.clickDB(0.4, 0.7), -85)
}

func TestSetBfreesSwitches(t *testing.T) {
	for want, moves := range map[string][][2]int{
		"organ.percussion=third":  {{80, 127}},
		"organ.percussion=second": {{83, 127}, {80, 127}},
		"organ.percussion=off":    {{80, 127}, {80, 0}, {83, 127}},
		"organ.percussion=third organ.percussion_soft=1 organ.percussion_decay=slow": {{80, 64}, {83, 127}, {83, 0}, {81, 127}, {82, 0}},
		"organ.scanner=c3":          {{31, 127}},
		"organ.scanner=c1":          {{92, 23}},
		"organ.scanner=v2":          {{31, 0}, {92, 46}, {31, 127}},
		"organ.scanner=off":         {{31, 0}, {92, 46}},
		"drive.on=1":                {{65, 127}},
		"drive.on=0 drive.amount=1": {{93, 127}},
		"reverb.mix=1 reverb.on=1":  {{91, 127}},
	} {
		p, events := wholeConsole(t, "organ.drawbar_map=setbfree"), append(chord(), on(0.3, 72))
		for _, move := range moves {
			events = append(events, cc(0, move[0], move[1]))
		}
		moved := play(t, p, 0.5, events...)
		if got := strings.Join(moved.moves(), " "); got != want {
			t.Errorf("%v gives %q; want %q", moves, got, want)
		}
		// A scanner starts to turn when it is switched on, so only its level can be compared.
		saved := play(t, with(t, p, append(moved.moves(), "organ.drawbar_map=none")...), 0.5, append(chord(), on(0.3, 72))...)
		limit := -60.0
		if strings.Contains(want, "scanner") {
			limit = -30
		}
		under(t, want+", against the saved patch, in dB", apartDB(moved, saved, 0.2, 0.5), limit)
	}
}

func TestAPatchsOwnControlKeepsItsControllerFromTheMap(t *testing.T) {
	p := wholeConsole(t, append(control("a", "91", "pan", "[0, 1]"), "organ.drawbar_map=setbfree")...)
	if got := play(t, p, 0.1, cc(0, 91, 127)).moves(); !slices.Equal(got, []string{"pan=1"}) {
		t.Errorf("it moves %v", got)
	}
}

func TestAProgramChangeLoadsThePatchsOwnSwitches(t *testing.T) {
	p := organ(t, "008000000", "organ.drawbar_map=setbfree")
	k := start(t, engine.Config{Patch: p, Bank: []*patch.Patch{p}})
	k.until(0.6, cc(0, 80, 127), cc(0, 65, 127), message(0.01, 0xC0, 0, 0), on(0.2, 60)).wantKeys(t, 0.3, 0.6, []int{60}, 72, 79)
}

func TestOneSetOfDrawbarsCanBeTurnedToTheLowerManual(t *testing.T) {
	turn := control("turn", "67", "organ.drawbar_manual", "[upper, lower]")
	for name, drawbars := range map[string][]string{"a map": {"organ.drawbar_map=korg"}, "a control": control("bar", "73", "organ.bar4", "[0, 8]")} {
		p := organ(t, "008000000", slices.Concat([]string{"organ.lower=008000000", "organ.split=60"}, turn, drawbars)...)
		k := play(t, p, 1, on(0, 65), on(0, 50), cc(0.05, 67, 127), cc(0.05, 73, 127), cc(0.5, 67, 0), cc(0.5, 73, 64))
		k.wantKeys(t, 0.1, 0.5, []int{65, 50, 62}, 77)
		near(t, name+": the lower 4', left alone", k.keyDB(62, 0.6, 1), wheelDB, 0.01)
		near(t, name+": the upper 4'", k.keyDB(77, 0.6, 1), wheelDB-12, 0.1)
		if !slices.Contains(k.moves(), "organ.lower_bar4=8") {
			t.Errorf("%s has moved %v", name, k.moves())
		}
	}
}

func TestTurningTheDrawbarsLeavesOtherControllersAlone(t *testing.T) {
	p := wholeConsole(t, slices.Concat(
		control("pedal", "sustain", "organ.bar9", "[0, 8]"), control("a", "20", "organ.bar4", "[0, 8]"), control("b", "20", "organ.bar5", "[0, 4]"))...)
	turn := set(t, 0.2, 0, p, "organ.drawbar_manual", 1)
	k := play(t, p, 0.6, cc(0, 20, 64), cc(0, 64, 127), on(0, 60), off(0.1, 60), turn, cc(0.3, 64, 0), cc(0.3, 20, 127))
	if k.Status().Voices > 0 {
		t.Error("the pedal's note is stuck")
	}
	if got, want := strings.Join(k.moves(), " "), "organ.bar4=4 organ.bar5=2 organ.bar9=0 organ.lower_bar4=8 organ.lower_bar5=4"; got != want {
		t.Errorf("the moves are %s; want %s", got, want)
	}
}

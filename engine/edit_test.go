package engine_test

import (
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
)

func TestAnEditIsStillThereWhenAChannelComesBackToThePatch(t *testing.T) {
	systemReset := message(0.1, 0xFF, 0, 0)
	program := func(channel, number int) engine.Event { return engine.ProgramChange(channel, number).At(frameAt(0.1)) }
	p, other := sound(t), sound(t, "carrier.ratio=3")
	for name, test := range map[string]struct {
		config   engine.Config
		channel  int
		comeBack engine.Event
	}{
		"the home patch": {engine.Config{Patch: p}, 1, systemReset},
		"a part":         {engine.Config{Patch: other, Parts: map[int]*patch.Patch{2: p}}, 2, systemReset},
		"a program":      {engine.Config{Patch: other, Bank: []*patch.Patch{other, p}}, 1, program(1, 1)},
		"the drums":      {engine.Config{Patch: other, Bank: []*patch.Patch{other}, Drums: p}, 10, program(10, 0)},
	} {
		t.Run(name, func(t *testing.T) {
			k := start(t, test.config)
			k.Edit(p, with(t, p, "carrier.ratio=2"))
			k.until(0.6, test.comeBack, onChannel(test.channel, on(0.2, 57)))
			inTune(t, "the note", k.pitch(0.3, 0.6), 440, 0.1)
		})
	}
}

func TestEditingAnEffectLeavesAPartWithTheSameEffectAlone(t *testing.T) {
	const echo = "echo.time=0.2"
	p, twin := sound(t, echo, "echo.mix=0.2"), sound(t, echo, "echo.mix=0.2")
	for name, config := range map[string]engine.Config{
		"an edit of a part":         {Parts: map[int]*patch.Patch{1: p, 2: twin}},
		"an edit of the home patch": {Patch: p, Parts: map[int]*patch.Patch{2: twin}},
	} {
		t.Run(name, func(t *testing.T) {
			// Both parts play a short note, and this is the level of each one's first echo.
			echoesDB := func(k *take) (edited, other float64) {
				k.until(0.5, on(0.1, 69), off(0.2, 69), onChannel(2, on(0.1, 88)), onChannel(2, off(0.2, 88)))
				return k.keyDB(69, 0.31, 0.4), k.keyDB(88, 0.31, 0.4)
			}
			editedBefore, otherBefore := echoesDB(start(t, config))
			k := start(t, config)
			k.Edit(p, with(t, p, "echo.mix=0.4"))
			edited, other := echoesDB(k)
			near(t, "the change in the edited echo, in dB", edited-editedBefore, measure.DB(2), 0.1)
			near(t, "the change in the other echo, in dB", other-otherBefore, 0, 0.1)
		})
	}
}

func TestAnEditTakesBackOnlyTheDrawbarThatItMoves(t *testing.T) {
	const fourFoot, twoFoot = 73, 75 // their controllers
	p := organ(t, "008000000", "organ.drawbar_map=korg", "organ.sag=0")
	k := play(t, p, 0.1, cc(0, fourFoot, 127), cc(0, twoFoot, 127), on(0, 60))
	k.Edit(p, with(t, p, "organ.drawbars=008400000"))
	k.until(0.7, on(0.2, 65))
	for note, key := range map[string]int{"the held note": 60, "the next note": 65} {
		near(t, "the 4' of "+note, k.keyDB(key+12, 0.3, 0.7), wheelDB-12, 0.01)
		near(t, "the 2' of "+note, k.keyDB(key+24, 0.3, 0.7), wheelDB, 0.01)
	}
	if got := k.Status().Drawbars; got != [9]int{2: 8, 3: 4, 5: 8} {
		t.Errorf("the status shows %v", got)
	}
}

func TestAPedalLetsGoOfTheRotorsWhenItsChannelChangesPatch(t *testing.T) {
	const slowRPM = 48
	for _, action := range []string{"hold", "brake"} {
		p := sound(t, "rotary.sustain="+action, "rotary.reflections=0")
		k := start(t, engine.Config{Patch: p, Bank: []*patch.Patch{sound(t)}})
		k.until(9, on(0, 100), cc(0, sustainPedal, 127), engine.ProgramChange(1, 0).At(frameAt(0.1)), cc(0.2, sustainPedal, 0))
		near(t, "the horn's rpm after a "+action, hornRPM(k, 3, 9), slowRPM, 0.02*slowRPM)
	}
}

func TestSetPatchEndsEveryProgramChangeAndLeavesTheParts(t *testing.T) {
	home, program, part, chosen := sound(t), sound(t), sound(t), sound(t)
	k := start(t, engine.Config{Patch: home, Bank: []*patch.Patch{program}, Parts: map[int]*patch.Patch{3: part}})
	k.until(0.01, engine.ProgramChange(2, 0))
	k.SetPatch(chosen)
	if got := k.until(0.02).Status().Patches; got[0] != chosen || got[1] != chosen || got[2] != part {
		t.Errorf("channels 1 to 3 play %p, %p and %p; want %p twice and %p", got[0], got[1], got[2], chosen, part)
	}
}

func TestAHeldNoteGetsAnEffectThatAnEditAdds(t *testing.T) {
	p := sound(t)
	k := play(t, p, 0.3, on(0, 57))
	k.Edit(p, with(t, p, "drive.amount=0", "drive.level=0.5"))
	near(t, "the note in dB", k.until(0.8).keyDB(57, 0.5, 0.8), -6, 0.5)
	under(t, "the click in dBFS", k.clickDB(0.2, 0.5), -100)
}

func TestANotesReleaseOutlastsSeveralPatches(t *testing.T) {
	p := sound(t, "amp.release=8", "echo.mix=0")
	k := play(t, p, 0.2, on(0, 69), off(0.1, 69))
	for i := range 10 {
		k.SetPatch(with(t, p, "level=0.001"))
		k.until(0.25+0.05*float64(i), on(0, 40), off(0, 40))
	}
	near(t, "the note in dB", k.until(1.2).keyDB(69, 1, 1.2), -7.5, 1)
}

package engine_test

import (
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
)

const sustainPedal, sostenutoPedal, softPedal = 64, 66, 67

func TestVelocityZeroIsANoteOff(t *testing.T) {
	k := play(t, sound(t), 0.8, on(0, 69), message(0.3, 0x90, 69, 0))
	k.wantKeys(t, 0.1, 0.3, []int{69})
	k.wantKeys(t, 0.5, 0.8, nil, 69)
}

func TestANoteOfNoLengthIsHeard(t *testing.T) {
	k := play(t, sound(t), 0.5, on(0.1, 69), off(0.1, 69))
	near(t, "the peak", k.peak(0.1, 0.12)/full, 1, 0.02)
	k.wantKeys(t, 0.3, 0.5, nil, 69)
}

func TestHeldNotesEndOnThePatchThatStartedThem(t *testing.T) {
	bank := []*patch.Patch{sound(t), sound(t, "carrier.ratio=2")}
	k := start(t, engine.Config{Bank: bank}).until(1.4, on(0, 60), message(0.1, 0xC0, 1, 0), on(0.2, 64), off(0.8, 60))
	k.wantKeys(t, 0.3, 0.8, []int{60, 76}, 72, 64)
	k.wantKeys(t, 1, 1.4, []int{76}, 60)
	under(t, "the click at the change", k.clickDB(0.05, 0.15), -120)
}

func TestStealingTakesTheQuietestReleasedAndThenTheOldest(t *testing.T) {
	k := start(t, engine.Config{Patch: sound(t, "amp.release=200"), Voices: 4}).until(2,
		on(0, 48), on(0.01, 52), on(0.02, 55), engine.NoteOn(1, 59, 80).At(frameAt(0.03)), off(0.1, 55), off(0.2, 59),
		on(0.4, 62), on(0.9, 65), on(1.4, 69))
	k.wantKeys(t, 0.45, 0.9, []int{48, 52, 55, 62}, 59)
	k.wantKeys(t, 0.95, 1.4, []int{48, 52, 62, 65}, 55)
	k.wantKeys(t, 1.45, 2, []int{52, 62, 65, 69}, 48)
}

func TestStealingDoesNotClickAndKeepsItsBound(t *testing.T) {
	k := start(t, engine.Config{Patch: sound(t, "amp.attack=0.01"), Voices: 2}).until(0, cc(0, 7, 127))
	for i := range 40 {
		at := 0.01 + 0.0237*float64(i)
		if voices := k.until(at+0.02, on(at, 36+i%13)).Status().Voices; voices > 2 {
			t.Fatalf("%d voices sound", voices)
		}
	}
	under(t, "the click in dBFS", k.clickDB(0, 0.95), -60)

	// A burst far larger than the pool leaves its last notes.
	burst := []engine.Event{on(0, 30), on(0, 31)}
	for key := range 300 {
		burst = append(burst, onChannel(1+key/60, on(0.1, 20+key%60)))
	}
	k = start(t, engine.Config{Voices: 2}).until(0.6, burst...)
	k.wantKeys(t, 0.2, 0.6, []int{78, 79}, 77, 30)
	under(t, "the burst's click in dBFS", k.clickDB(0.05, 0.2), -55)
}

func TestAKeyStruckAgainUnderThePedalRingsOnUpToACap(t *testing.T) {
	events := []engine.Event{cc(0, sustainPedal, 127)}
	for i := range 8 {
		// 440 Hz fits whole cycles into these steps, so the strikes add in phase.
		events = append(events, on(0.2*float64(i), 69), off(0.2*float64(i)+0.05, 69))
	}
	k := play(t, sound(t), 1.6, events...)
	for i, strikes := range []float64{1, 2, 3, 4, 4, 4, 4, 4} {
		near(t, "strikes ringing", measure.FromDB(k.keyDB(69, 0.2*float64(i)+0.1, 0.2*float64(i)+0.2)), strikes, 0.01)
	}
}

func TestAKeyThatIsDownAgainOutlastsThePedal(t *testing.T) {
	k := play(t, sound(t), 1, cc(0, sustainPedal, 127), on(0, 69), off(0.1, 69), on(0.2, 69), cc(0.3, sustainPedal, 0))
	near(t, "the level", k.keyDB(69, 0.5, 1), 0, 0.01)
}

func TestAContinuousPedalActsAtSixtyFour(t *testing.T) {
	k := play(t, sound(t), 1.5, on(0, 60), cc(0.01, sustainPedal, 63), off(0.02, 60),
		on(0.1, 69), cc(0.11, sustainPedal, 64), off(0.12, 69), cc(0.13, sustainPedal, 120), cc(0.2, sustainPedal, 70),
		cc(0.8, sustainPedal, 63), cc(0.81, sustainPedal, 100))
	k.wantKeys(t, 0.3, 0.8, []int{69}, 60)
	k.wantKeys(t, 1, 1.5, nil, 69)
}

func TestSostenutoHoldsOnlyTheKeysThatWereDown(t *testing.T) {
	k := play(t, sound(t), 1.5, on(0, 60), cc(0.05, sostenutoPedal, 127), on(0.1, 69), cc(0.12, sostenutoPedal, 100),
		off(0.15, 60), off(0.15, 69), cc(0.8, sostenutoPedal, 0))
	k.wantKeys(t, 0.3, 0.8, []int{60}, 69)
	k.wantKeys(t, 1, 1.5, nil, 60)
}

func TestTheSoftPedalSoftensNewNotes(t *testing.T) {
	k := play(t, sound(t), 0.6, on(0, 60), cc(0.05, softPedal, 127), on(0.1, 69))
	near(t, "the held note", k.keyDB(60, 0.2, 0.6), 0, 0.01)
	near(t, "the new note", k.keyDB(69, 0.2, 0.6), -5, 0.1)
}

func TestAllNotesOffLeavesThePedalHolding(t *testing.T) {
	for _, controller := range []int{123, 124, 125, 126, 127} {
		k := play(t, sound(t), 1.2, on(0, 60), onChannel(2, on(0, 69)), onChannel(3, on(0, 76)), cc(0, sustainPedal, 127),
			cc(0.1, controller, 0), onChannel(2, cc(0.1, controller, 0)), cc(0.7, sustainPedal, 0))
		k.wantKeys(t, 0.3, 0.7, []int{60, 76}, 69)
		k.wantKeys(t, 0.9, 1.2, []int{76}, 60)
	}
}

func TestAllSoundOffSilencesWithinMilliseconds(t *testing.T) {
	k := play(t, sound(t, "amp.decay=100", "amp.one_shot=true"), 0.3, cc(0, sustainPedal, 127), on(0, 93), cc(0.2, 120, 0))
	under(t, "the level after 6 ms in dB", measure.DB(k.peak(0.206, 0.3)/full), -60)
}

func TestResetControllersLiftsPedalsAndCentresBend(t *testing.T) {
	k := play(t, sound(t), 0.8, cc(0, sustainPedal, 127), cc(0, 11, 30), cc(0, 7, 50), bend(0, 4000),
		on(0, 60), on(0, 69), off(0.1, 60), cc(0.2, 121, 0))
	k.wantKeys(t, 0.4, 0.8, nil, 60)
	near(t, "the level, with the volume kept", k.keyDB(69, 0.4, 0.8), -12.04, 0.01)
}

func TestTwoKeyboardsShareAChannel(t *testing.T) {
	k := play(t, sound(t), 1.6, from(1, on(0, 69)), from(2, on(0, 69)), from(1, cc(0, sustainPedal, 127)), from(1, on(0, 60)),
		from(1, off(0.1, 60)), from(2, cc(0.1, sustainPedal, 0)), from(2, on(0, 64)), from(2, off(0.1, 64)),
		engine.Release(1).At(frameAt(0.8)))
	k.wantKeys(t, 0.3, 0.8, []int{60, 69}, 64)
	k.wantKeys(t, 1, 1.6, nil, 60)
	near(t, "the other keyboard's note", k.keyDB(69, 1, 1.6), 0, 0.01)
}

func TestNotesReleaseWhenActiveSensingStops(t *testing.T) {
	k := play(t, sound(t), 1.6, from(1, message(0, 0xFE, 0, 0)), from(1, cc(0, sustainPedal, 127)), from(1, on(0, 60)),
		from(2, on(0, 69)), from(1, message(0.3, 0xFE, 0, 0)), from(1, cc(0.6, 1, 0)))
	near(t, "until 330 ms after the last message", k.keyDB(60, 0.7, 0.925), 0, 0.01)
	k.wantKeys(t, 1.05, 1.6, []int{69}, 60)
}

func TestAChokeGroupCutsItsOwnNotes(t *testing.T) {
	p := sound(t, "layer.hats.keys=[60,64]", "layer.hats.choke=1", "layer.rest.keys=[65,127]")
	play(t, p, 0.6, on(0, 60), on(0, 69), on(0.1, 64), on(0.15, 72)).wantKeys(t, 0.2, 0.6, []int{64, 69, 72}, 60)
}

func TestMonoPlaysTheLastKeyAndReturnsToAHeldOne(t *testing.T) {
	for name, k := range map[string]*take{
		"by patch":   play(t, sound(t, "play=mono"), 1.6, on(0, 60), on(0.1, 69), off(0.6, 69), off(1.1, 60)),
		"legato":     play(t, sound(t, "play=legato"), 1.6, on(0, 60), on(0.1, 69), off(0.6, 69), off(1.1, 60)),
		"by message": play(t, sound(t), 1.6, cc(0, 126, 1), on(0, 60), on(0.1, 69), off(0.6, 69), off(1.1, 60)),
	} {
		t.Run(name, func(t *testing.T) {
			k.wantKeys(t, 0.2, 0.6, []int{69}, 60)
			k.wantKeys(t, 0.7, 1.1, []int{60}, 69)
			k.wantKeys(t, 1.3, 1.6, nil, 60, 69)
		})
	}
	play(t, sound(t, "play=mono"), 0.5, cc(0, 127, 0), on(0, 60), on(0, 69)).wantKeys(t, 0.1, 0.5, []int{60, 69})
}

func TestLegatoDoesNotStrikeAgain(t *testing.T) {
	level := func(style string) float64 {
		return play(t, sound(t, "amp.decay=3", style), 1.2, on(0, 60), on(1, 69)).keyDB(69, 1.05, 1.15)
	}
	near(t, "mono", level("play=mono"), -2, 0.2)
	near(t, "legato", level("play=legato"), -22, 0.2)
}

func TestLegatoKeepsToKeyRangesAndWheels(t *testing.T) {
	split := sound(t, "play=legato", "layer.low.keys=[40,64]", "layer.high.keys=[65,80]", "layer.high.transpose=12")
	play(t, split, 0.6, on(0, 60), on(0.1, 69)).wantKeys(t, 0.2, 0.6, []int{81}, 60, 69)
	play(t, split, 0.6, on(0, 60), on(0.1, 93)).wantKeys(t, 0.2, 0.6, []int{60}, 93)
	play(t, organ(t, "000000008", "play=legato"), 0.6, on(0, 60), on(0.1, 96)).wantKeys(t, 0.2, 0.6, []int{108}, 132)
	k := play(t, with(t, split, "play=mono", "amp.decay=0.3"), 0.6, on(0, 60), on(0.3, 93), off(0.4, 93))
	under(t, "after a silent key", k.peak(0.4, 0.6), full/1000)
}

func TestGlideMovesEvenlyInPitch(t *testing.T) {
	for name, k := range map[string]*take{
		"by patch":       play(t, sound(t, "play=legato", "glide=1"), 1.6, on(0, 72), on(0.2, 84)),
		"by controllers": play(t, sound(t), 1.6, cc(0, 5, 64), cc(0, 65, 127), on(0, 72), off(0.1, 72), on(0.2, 84)),
		"by CC 84":       play(t, sound(t), 1.6, cc(0, 5, 64), cc(0, 84, 72), on(0.2, 84)),
	} {
		inTune(t, name+", halfway", measure.FrequencyTrack(k.between(0.5, 0.9), rate)[frameAt(0.2)], keyHz(78), 12)
		inTune(t, name+", at the end", k.pitch(1.25, 1.6), keyHz(84), 0.05)
	}
	k := play(t, sound(t, "play=mono", "glide=1"), 0.5, cc(0, 65, 0), on(0, 72), on(0.2, 84))
	inTune(t, "with CC 65 off", k.pitch(0.22, 0.5), keyHz(84), 0.05)
}

func TestARunOfStealsQuickerThanTheirFadesDoesNotClick(t *testing.T) {
	var events []engine.Event
	for i := range int64(80) {
		events = append(events, on(0, 30+int(i)%40).At(2400+2*i))
	}
	k := start(t, engine.Config{Voices: 1, Patch: sound(t, "amp.attack=0.01")}).until(0.2, events...)
	under(t, "the click in dBFS", k.clickDB(0, 0.2), -60)
}

func TestAllSoundOffOnAnMPEMemberForgetsItsKey(t *testing.T) {
	k := start(t, engine.Config{MPE: true}).until(0.1, onChannel(2, on(0, 60)), onChannel(3, on(0, 64)), onChannel(2, cc(0.05, 120, 0)))
	if keys := k.Status().Keys; keys[60] || !keys[64] {
		t.Errorf("key 60 is down: %v, and key 64: %v", keys[60], keys[64])
	}
}

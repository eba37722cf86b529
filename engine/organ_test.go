package engine_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
)

// wheelDB is the level of one drawbar at 8.
const wheelDB = -9.54

func organ(t *testing.T, drawbars string, more ...string) *patch.Patch {
	t.Helper()
	return sound(t, append([]string{"organ.drawbars=" + drawbars}, more...)...)
}

func TestEachDrawbarSoundsItsTemperedPitchAndNothingElse(t *testing.T) {
	for bar, semitones := range []float64{-12, 7, 0, 12, 19, 24, 28, 31, 36} {
		drawbars := strings.Repeat("0", bar) + "8" + strings.Repeat("0", 8-bar)
		s := play(t, organ(t, drawbars), 0.8, engine.NoteOn(1, 60, 1+10*bar)).spectrum(0.3, 0.8)
		wantPartials(t, s, []measure.Partial{{Hz: keyHz(60 + semitones), Amplitude: 1.0 / 3}}, -100)
	}
	under(t, "no drawbars", play(t, organ(t, "000000000"), 0.1, on(0, 60)).peak(0, 0.1), 1e-12)
}

func TestADrawbarStepIsThreeDB(t *testing.T) {
	for position := 1; position <= 8; position++ {
		k := play(t, organ(t, fmt.Sprintf("00%d000000", position)), 0.3, on(0, 69))
		near(t, fmt.Sprint("position ", position), k.keyDB(69, 0.1, 0.3), wheelDB-3*float64(8-position), 0.01)
	}
}

func TestKeysThatShareAWheelAddInPhase(t *testing.T) {
	for _, second := range []float64{0, 0.0011, 0.0123, 0.1007} {
		// The 2⅔' of key 60 is the 8' of key 79.
		k := play(t, organ(t, "008080000", "organ.sag=0"), 0.6, on(0, 60), on(second, 79))
		near(t, "the shared wheel", k.keyDB(79, 0.2, 0.6), wheelDB+6.02, 0.01)
	}
}

func TestAWheelIsStillSharedAfterABend(t *testing.T) {
	k := play(t, organ(t, "008080000", "organ.sag=0"), 1, on(0, 60), bend(0.05, 3000), bend(0.1534, 0), on(0.3, 79))
	near(t, "the shared wheel", k.keyDB(79, 0.6, 1), wheelDB+6.02, 0.01)
}

func TestPitchesFoldBackToTheWheels(t *testing.T) {
	for _, test := range []struct {
		drawbars           string
		channel, key, want int
	}{{"800000000", 1, 36, 36}, {"800000000", 1, 47, 47}, {"800000000", 3, 36, 24}, {"000000008", 1, 78, 114}, {"000000008", 1, 79, 103}} {
		k := play(t, organ(t, test.drawbars, "organ.pedals="+test.drawbars), 0.8, engine.NoteOn(test.channel, test.key, 100))
		inTune(t, fmt.Sprint(test), k.pitch(0.1, 0.8), keyHz(float64(test.want)), 0.05)
	}
}

func TestTheKeyClickIsAShortBurst(t *testing.T) {
	with, without := play(t, organ(t, "888000000"), 0.1, on(0.01, 48)), play(t, organ(t, "888000000", "organ.click=0"), 0.1, on(0.01, 48))
	for i := range with.left {
		with.left[i] -= without.left[i]
	}
	near(t, "the burst in dB", measure.DB(with.peak(0.0104, 0.0118)/full), -20, 10)
	under(t, "after 1.8 ms", with.peak(0.0118, 0.1), with.peak(0.01, 0.0118)/100)
}

func TestTheLevelSagsWithMoreKeys(t *testing.T) {
	for keys, want := range map[int]float64{1: 0, 4: -2.5, 10: -5} {
		var events []engine.Event
		for i := range keys {
			events = append(events, on(0.005*float64(i), 60+2*i), off(0.6, 62+2*i))
		}
		k := play(t, organ(t, "008000000"), 1.1, events...)
		near(t, fmt.Sprint(keys, " keys"), k.keyDB(60, 0.1, 0.6), wheelDB+want, 0.15)
		near(t, "alone again", k.keyDB(60, 0.8, 1.1), wheelDB, 0.01)
	}
}

func TestPercussionSoundsOnlyOnADetachedKeyAndMutesTheLastDrawbar(t *testing.T) {
	p := organ(t, "008000008", "organ.percussion=third")
	k := play(t, p, 1.3, on(0, 60), on(0.005, 65), on(0.05, 62), off(0.4, 60), off(0.4, 62), off(0.4, 65), on(0.6, 64))
	k.wantKeys(t, 0.06, 0.4, nil, 62+19, 60+36)
	for what, level := range map[string]float64{
		"the first key": k.keyDB(60+19, 0.06, 0.4), "its chord": k.keyDB(65+19, 0.06, 0.4), "the next phrase": k.keyDB(64+19, 0.66, 1),
	} {
		near(t, what, level, -21, 3)
	}
}

func TestPercussionDecaysAndSoftens(t *testing.T) {
	strike := func(more ...string) *take {
		return play(t, organ(t, "000000000", append(more, "organ.percussion=second")...), 0.6, on(0, 60))
	}
	near(t, "fast", measure.DecaySlope(strike().between(0.1, 0.6), rate), -60, 0.5)
	near(t, "slow", measure.DecaySlope(strike("organ.percussion_decay=slow").between(0.1, 0.6), rate), -15, 0.2)
	near(t, "soft", strike("organ.percussion_soft=true").keyDB(72, 0.1, 0.4)-strike().keyDB(72, 0.1, 0.4), -6, 0.01)
}

func TestDrawbarMapsMoveASoundingNote(t *testing.T) {
	for settings, move := range map[string]engine.Event{
		"setbfree": cc(0.1, 73, 32), "korg": cc(0.1, 73, 95), "nord": cc(0.1, 19, 95), "crumar": cc(0.1, 15, 95),
		"hammond": cc(0.1, 80, 9*3+6), "korg organ.drawbar_invert=true": cc(0.1, 73, 32),
		"none control.a.source=3 control.a.target=organ.bar4 control.a.range=[0,6]": cc(0.1, 3, 127),
	} {
		k := play(t, organ(t, "008000000", strings.Fields("organ.drawbar_map="+settings)...), 0.5, on(0, 60), move)
		near(t, settings, k.keyDB(72, 0.2, 0.5), wheelDB-6, 0.01)
		if got := k.Status().Drawbars; got != [9]int{2: 8, 3: 6} {
			t.Errorf("%s: the status shows %v", settings, got)
		}
	}
}

func TestAProgramChangeLoadsItsOwnRegistration(t *testing.T) {
	bank := []*patch.Patch{organ(t, "008000000", "organ.drawbar_map=korg")}
	k := start(t, engine.Config{Patch: bank[0], Bank: bank}).until(0.6, cc(0, 73, 127), on(0, 60), message(0.1, 0xC0, 0, 0), on(0.1, 65))
	k.wantKeys(t, 0.2, 0.6, []int{60, 72, 65}, 77)
}

func TestThreeManualsOnChannelsOrOnASplit(t *testing.T) {
	console := organ(t, "008000000", "organ.lower=000800000", "organ.pedals=800000000", "organ.drawbar_map=korg")
	k := play(t, console, 1.4, on(0, 65), onChannel(2, on(0, 55)), onChannel(3, on(0, 40)), cc(0.7, 11, 64), onChannel(2, cc(0.7, 72, 127)))
	k.wantKeys(t, 0.1, 0.7, []int{65, 67, 28}, 55, 40, 77)
	for _, key := range []int{65, 67, 55, 28} {
		near(t, "under one swell pedal", k.keyDB(key, 0.8, 1.4), wheelDB+40*math.Log10(64.0/127), 0.05)
	}
	split := with(t, console, "organ.split=60", "organ.pedal_split=48")
	play(t, split, 0.7, on(0, 60), on(0, 59), on(0, 47)).wantKeys(t, 0.1, 0.7, []int{60, 71, 35}, 59, 47, 72)
}

// hornRPM measures the horn from how often it makes a high note swell.
func hornRPM(k *take, from, to float64) float64 {
	track := measure.LevelTrack(k.between(from, to), rate)
	if measure.Percentile(track, 95) < 1.05*measure.Percentile(track, 5) {
		return 0
	}
	for i, mean := 0, measure.RMS(track); i < len(track); i++ {
		track[i] -= mean
	}
	return 60 * measure.NewSpectrum(track, rate).Strongest(0.6, 20).Hz
}

func TestRotorControls(t *testing.T) {
	const slow, fast, stop = 48, 400, 0
	wheel := func(at float64, value int) engine.Event { return cc(at, 1, value) }
	pedal := func(at float64, value int) engine.Event { return cc(at, sustainPedal, value) }
	pressure := func(at float64, value int) engine.Event { return message(at, 0xD0, byte(value), 0) }
	for _, test := range []struct {
		setting string
		move    func(float64, int) engine.Event
		values  []int
		rpm     float64
	}{
		{"wheel=switch", wheel, []int{64}, fast}, {"wheel=switch", wheel, []int{127, 63}, slow}, {"wheel=off", wheel, []int{127}, slow},
		{"sustain=toggle", pedal, []int{100, 127, 0}, fast}, {"sustain=toggle", pedal, []int{127, 0, 127, 0}, slow},
		{"aftertouch=hold", pressure, []int{127}, fast}, {"aftertouch=hold", pressure, []int{127, 0}, slow},
		{"sustain=brake", pedal, []int{127}, stop}, {"sustain=brake", pedal, []int{127, 0}, slow},
		{"wheel=off", func(at float64, _ int) engine.Event { return engine.ToggleRotor().At(frameAt(at)) }, []int{1, 1, 1}, fast},
		{"wheel=three-way", wheel, []int{64}, stop},
	} {
		events := []engine.Event{on(0, 100)}
		for i, value := range test.values {
			events = append(events, test.move(0.1*float64(i), value))
		}
		k := start(t, engine.Config{Patch: sound(t, "rotary."+test.setting, "rotary.reflections=0")}).until(9, events...)
		near(t, fmt.Sprint(test.setting, test.values), hornRPM(k, 3, 9), test.rpm, 0.02*test.rpm)
	}
}

func TestAPedalThatWorksTheRotorsDoesNotSustain(t *testing.T) {
	play(t, sound(t, "rotary.sustain=toggle"), 0.6, cc(0, sustainPedal, 127), on(0, 69), off(0.1, 69)).wantKeys(t, 0.3, 0.6, nil, 69)
}

func TestADrawbarPulledAfterABendJoinsItsWheel(t *testing.T) {
	p := organ(t, "008000000", "organ.sag=0", "organ.drawbar_map=korg")
	k := play(t, p, 1, on(0, 69), on(0, 57), bend(0.2, 8191), bend(0.2093, 0), cc(0.4, 73, 127))
	near(t, "the shared wheel", k.keyDB(69, 0.6, 1), wheelDB+6.02, 0.01)
}

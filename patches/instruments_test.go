package patches_test

import (
	"math"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

func sustainedInstruments(t *testing.T) []string {
	return append(inCategories(t, "brass", "wind", "pad", "lead"), "strings", "violin", "synth-bass", "sub-bass")
}

func touchSensitiveInstruments(t *testing.T) []string {
	return inCategories(t, "keys", "bass", "pluck", "mallet", "bell", "brass", "wind", "strings", "pad", "lead")
}

func allInstruments(t *testing.T) []string {
	return append(inCategories(t, "organ"), touchSensitiveInstruments(t)...)
}

func TestInstrumentsAreAsLoudAsTheOrgan(t *testing.T) {
	organ := holdKey(t, factoryPatch(t, "organ"), middleC, 100, 1.5).loudness()
	forEachPatch(t, allInstruments(t), func(t *testing.T, name string) {
		sound := holdKey(t, factoryPatch(t, name), middleC, 100, 1.5)
		louder, peak := sound.loudness()-organ, sound.peakDB()
		t.Logf("%s is %+.2f dB from the organ and peaks at %.1f dBFS", name, louder, peak)
		if math.Abs(louder) > 2 || peak > -6 {
			t.Error("want it within 2 dB, and under -6 dBFS")
		}
	})
}

func TestPlayingHarderIsLouderAndBrighter(t *testing.T) {
	forEachPatch(t, touchSensitiveInstruments(t), func(t *testing.T, name string) {
		p := factoryPatch(t, name)
		soft, hard := holdKey(t, p, middleC, 40, 0.6), holdKey(t, p, middleC, 127, 0.6)
		if louder := hard.loudness() - soft.loudness(); louder < 6 {
			t.Errorf("a hard note is only %.1f dB louder", louder)
		}
		if softHz, hardHz := rmsHz(soft.left), rmsHz(hard.left); hardHz < 1.01*softHz {
			t.Errorf("a soft note centres on %.0f Hz and a hard one on %.0f Hz", softHz, hardHz)
		}
	})
}

func TestOrgansIgnoreVelocity(t *testing.T) {
	forEachPatch(t, inCategories(t, "organ"), func(t *testing.T, name string) {
		p := factoryPatch(t, name)
		soft, hard := holdKey(t, p, middleC, 1, 0.2), holdKey(t, p, middleC, 127, 0.2)
		if change := differenceDB(hard.left, soft.left); change > -80 {
			t.Errorf("velocity changes the sound by %.1f dB", change)
		}
	})
}

func TestTheModWheelChangesEveryInstrument(t *testing.T) {
	testController(t, allInstruments(t), func(value int) engine.Event { return engine.ControlChange(1, 1, value) })
}

func TestPressureChangesSustainedInstruments(t *testing.T) {
	const channelPressure = 0xD0
	testController(t, sustainedInstruments(t), func(value int) engine.Event {
		return engine.Event{Status: channelPressure, Data1: byte(value)}
	})
}

// testController checks that a controller is heard at its top, and at rest leaves the patch as written.
func testController(t *testing.T, names []string, move func(value int) engine.Event) {
	forEachPatch(t, names, func(t *testing.T, name string) {
		p := factoryPatch(t, name)
		play := func(moves ...engine.Event) []float64 { return holdKey(t, p, middleC, 100, 0.7, moves...).left }
		untouched := play()
		if change := differenceDB(untouched, play(move(127))); change < -20 {
			t.Errorf("at its top it changes the sound by only %.1f dB", change)
		}
		if change := differenceDB(untouched, play(move(0))); change > -60 {
			t.Errorf("at rest it changes the sound by %.1f dB", change)
		}
	})
}

// A tone sounds at a key if it repeats at that key's period, and at no half, third or fifth of it.
func TestWindsAndBrassSoundAtTheKeyPlayed(t *testing.T) {
	forEachPatch(t, inCategories(t, "wind", "brass"), func(t *testing.T, name string) {
		p := factoryPatch(t, name, "reverb.on=false")
		for _, key := range []int{45, 57, 69} {
			x := holdKey(t, p, key, 100, 0.8).between(0.6, 0.75)
			likeness := func(periods float64) float64 {
				lag := int(math.Round(periods * sampleRate / temperedHz(key)))
				return measure.Correlation(x[:len(x)-lag], x[lag:])
			}
			whole, part := likeness(1), max(likeness(1.0/2), likeness(1.0/3), likeness(1.0/5))
			if whole < 0.95 || part > 0.8 {
				t.Errorf("key %d correlates by %.2f over its period, and by %.2f over a part of it", key, whole, part)
			}
		}
	})
}

func TestLegatoInstrumentsSlideToAnOverlappingKey(t *testing.T) {
	forEachPatch(t, []string{"lead", "synth-bass", "violin", "acid-bass", "boom-bass", "scoop-lead"}, func(t *testing.T, name string) {
		p := factoryPatch(t, name, "reverb.on=false", "echo.on=false", "lfo.pitch=0")
		player := newPerformer(t, engine.Config{Patch: p})
		player.play(0.2, engine.NoteOn(1, 57, 100))
		spectrum := measure.NewSpectrum(player.play(1, engine.NoteOn(1, 64, 100)).between(0.5, 0.9), sampleRate)
		if old, next := spectrum.Amplitude(temperedHz(57)), spectrum.Amplitude(temperedHz(64)); old > next/1000 {
			t.Errorf("the first key sounds at %.1f dB and the second at %.1f dB", measure.DB(old), measure.DB(next))
		}
	})
}

func TestChimesRingAboveTheirNoteAsTubesDo(t *testing.T) {
	strike := measure.NewSpectrum(holdKey(t, factoryPatch(t, "chimes"), middleC, 100, 0.4).left, sampleRate)
	hz := temperedHz(middleC)
	for _, ratio := range []float64{2, 2.93, 4.01, 5.2} {
		if over := measure.DB(strike.Amplitude(ratio*hz) / strike.Amplitude(hz)); over < 10 {
			t.Errorf("the partial at %g times the note is only %.1f dB over the note", ratio, over)
		}
	}
}

package patches_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

// releasedOrder is the order that songs and keyboards have stored. It may only grow.
const releasedOrder = `
	organ organ-jazz organ-gospel organ-rock organ-full organ-flute organ-console organ-split
	electric-piano electric-piano-bright electric-piano-soft reed-piano clav harpsichord
	electric-bass slap-bass synth-bass sub-bass guitar harp koto synth-pluck vibraphone marimba
	glockenspiel log-drum steel-drum wood-drum tubular-bell bell bell-2-1 bell-1 bell-2 bell-3
	bell-4 bell-5 bell-6 brass trumpet trombone synth-brass clarinet clarinet-2-3 bassoon oboe
	flute strings violin pizzicato warm-pad glass-pad sweep-pad lead square-lead ring tremolo
	am-sweep fm-sweep vibrato siren-1 siren-2 siren-3 siren-4 siren-5 siren-square siren-saw
	water-drop wind dial-tone dtmf ringtone message-tone vowel-a vowel-e vowel-i vowel-o vowel-u
	stretch piano celesta xylophone kalimba combo-organ church-organ accordion harmonica
	nylon-guitar steel-guitar distortion-guitar upright-bass picked-bass fretless-bass solid-bass
	fiddle cello string-section timpani choir orchestra-hit horn tuba muted-trumpet brass-section
	alto-sax tenor-sax double-reed chalumeau recorder pan-flute whistle saw-lead fifths-lead
	soft-pad poly-synth bell-pad sitar banjo agogo tom reverse-cymbal breath seashore helicopter
	applause gunshot birdsong drums chimes suitcase-piano phased-piano ballad-piano driven-piano
	wah-clav phased-clav ladder-bass acid-bass reese-bass rubber-bass wobble-bass pulse-bass
	supersaw glide-lead scoop-lead sync-lead string-ensemble phased-strings velvet-pad tide-pad
	bloom-pad air-pad gated-pad echo-pluck tide-pluck bubble-pluck dub-chord poly-brass swell-brass
	soft-horns kick boom-bass electronic-tom electronic-drums`

func TestProgramNumbersNeverShift(t *testing.T) {
	names := patches.Names()
	for program, want := range strings.Fields(releasedOrder) {
		if got := slices.Index(names, want); got != program {
			t.Errorf("%s is program %d, but was released as %d; add new patches at the end", want, got, program)
		}
	}
}

func TestBankSelectReachesTheProgramsPast127(t *testing.T) {
	const coarseBank, fineBank, program = 0, 32, 6
	var bank []*patch.Patch
	for _, name := range patches.Names() {
		bank = append(bank, factoryPatch(t, name))
	}
	want := holdKey(t, bank[128+program], 36, 100, 0.3)
	for _, controller := range []int{coarseBank, fineBank} {
		got := newPerformer(t, engine.Config{Bank: bank}).play(0.3,
			engine.ControlChange(1, controller, 1), engine.ProgramChange(1, program), engine.NoteOn(1, 36, 100))
		if off := differenceDB(want.left, got.left); off > -60 {
			t.Errorf("after CC %d it differs from %s by %.1f dB", controller, bank[128+program].Name(), off)
		}
	}
}

func TestEveryFileHasExactlyOneProgramNumber(t *testing.T) {
	files, err := os.ReadDir("factory")
	if err != nil {
		t.Fatal(err)
	}
	unmatched := patches.Names()
	for _, file := range files {
		i := slices.Index(unmatched, strings.TrimSuffix(file.Name(), ".toml"))
		if i < 0 {
			t.Errorf("factory/%s is not in programs.txt", file.Name())
			continue
		}
		unmatched = slices.Delete(unmatched, i, i+1)
	}
	if len(unmatched) > 0 {
		t.Errorf("programs.txt repeats these, or they have no file: %v", unmatched)
	}
}

func TestANameOutsideTheBankIsRefused(t *testing.T) {
	for _, name := range []string{"", "kazoo", "organ.toml", "../factory/organ"} {
		if _, err := patches.Load(name); err == nil || !strings.Contains(err.Error(), "no factory patch") {
			t.Errorf("Load(%q) gave the error %v", name, err)
		}
	}
}

func TestEveryPatchExplainsItself(t *testing.T) {
	forEachPatch(t, patches.Names(), func(t *testing.T, name string) {
		text, err := patches.Text(name)
		if err != nil {
			t.Fatal(err)
		}
		comment, _, _ := strings.Cut(string(text), "\nname = ")
		if !strings.HasPrefix(comment, "# ") || !strings.Contains(strings.ToLower(comment), "try") {
			t.Error("it does not open with a comment that says what to try")
		}
		p := factoryPatch(t, name)
		for _, key := range []string{"name", "category", "description"} {
			if line := p.Text(key); line == "" || strings.Contains(line, "\n") {
				t.Errorf("its %s is %q; want one line", key, line)
			}
		}
	})
}

func TestEveryPatchPlaysCleanlyAcrossTheKeyboard(t *testing.T) {
	const (
		audibleDB = -40
		limiterDB = -1.5 // the limiter starts to act just above this
		silentDB  = -90
	)
	forEachPatch(t, patches.Names(), func(t *testing.T, name string) {
		p := factoryPatch(t, name)
		lowest := 24
		if name == "vibrato" {
			lowest = 36 // any lower, and its published swing of 35 Hz passes through 0 Hz
		}
		for _, key := range lowMiddleAndHighKeys(p, lowest) {
			player := newPerformer(t, engine.Config{Patch: p})
			held := player.play(1, engine.NoteOn(1, key, 127))
			if peak := held.peakDB(); peak < audibleDB || peak > limiterDB {
				t.Errorf("key %d peaks at %.1f dBFS", key, peak)
			}
			if offset := subsonicDB(held); offset > subsonicLimitDB {
				t.Errorf("key %d has DC at %.1f dB", key, offset)
			}
			ringOut(t, player, key, p.Number("amp.decay"))
			if peak := player.play(0.2).peakDB(); peak > silentDB {
				t.Errorf("key %d still sounds at %.1f dBFS after its release", key, peak)
			}
		}
	})
}

// subsonicLimitDB leaves room for the sudden start of a note at 33 Hz.
const subsonicLimitDB = -24

func TestAPatchThatThumpsWouldBeCaught(t *testing.T) {
	thumping := factoryPatch(t, "bell", "modulator.ratio=1", "modulator.phase=90", "index.max=2")
	if offset := subsonicDB(holdKey(t, thumping, middleC, 127, 1)); offset <= subsonicLimitDB {
		t.Errorf("a 1:1 pair in quadrature has DC at only %.1f dB", offset)
	}
}

// subsonicDB is the level below 10 Hz against the peak. The engine blocks a steady
// offset, so what a patch can leave is a thump or a slow wobble. Leading silence
// puts the note's start in the middle of the spectrum's window.
func subsonicDB(note stereo) float64 {
	const subsonicHz = 10
	onset := append(make([]float64, len(note.left)), note.left...)
	power := max(
		measure.NewSpectrum(onset, sampleRate).Power(0, subsonicHz),
		measure.NewSpectrum(note.left, sampleRate).Power(0, subsonicHz))
	return measure.PowerDB(power) - note.peakDB()
}

// ringOut lifts a key and plays on until the engine falls silent.
func ringOut(t *testing.T, player performer, key int, decaySeconds float64) {
	t.Helper()
	const step, longestTail = 0.25, 20
	sound := player.play(step, engine.NoteOff(1, key))
	for seconds := step; !player.Status().Silent; seconds += step {
		if sound.peakDB() > 0 || seconds > longestTail+2*decaySeconds {
			t.Fatalf("key %d is at %.1f dBFS, %g s after its release", key, sound.peakDB(), seconds)
		}
		sound = player.play(step)
	}
}

// lowMiddleAndHighKeys picks three of the keys from lowest to C8 that a patch sounds on.
func lowMiddleAndHighKeys(p *patch.Patch, lowest int) []int {
	ranges := [][]float64{p.Numbers("keys")}
	if layers := p.Layers(); len(layers) > 0 {
		ranges = nil
		for _, layer := range layers {
			ranges = append(ranges, p.Numbers("layer."+layer+".keys"))
		}
	}
	var keys []int
	for key := lowest; key <= 108; key++ {
		if slices.ContainsFunc(ranges, func(r []float64) bool { return int(r[0]) <= key && key <= int(r[1]) }) {
			keys = append(keys, key)
		}
	}
	return []int{keys[0], keys[len(keys)/2], keys[len(keys)-1]}
}

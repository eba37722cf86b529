package recall

import (
	"bytes"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/host/daw"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

func projectOf(t *testing.T, state State) string {
	t.Helper()
	text, err := new(ProjectWriter).Write(state)
	must(t, err)
	return text
}

func TestEachVersionOfAProjectHoldsAllOfItsState(t *testing.T) {
	first := bankState(t)
	first.Command = Command{Scale: "just", A4Hz: 415}
	var writer ProjectWriter
	for _, state := range []State{first, edited(t, first, 3, "level=0.25"), first} {
		text, err := writer.Write(state)
		must(t, err)
		got, err := ReadProject(text)
		must(t, err)
		if !bytes.Equal(spelt(t, got), spelt(t, state)) {
			t.Fatal("the state that was read is not the one that was written")
		}
	}
}

func TestAProjectNamesNoFolderOfItsMachineAndLandsInTheReadersOwn(t *testing.T) {
	bankState(t)
	state := format1(t) // its set list, patches, song and scale lie in /home/player
	text := projectOf(t, state)
	for _, packed := range strings.Fields(text)[2:] {
		plain, err := unpackText(packed)
		must(t, err)
		if bytes.Contains(plain, []byte("/home/player")) {
			t.Errorf("it names the player's folder: %s", plain)
		}
	}
	got, err := ReadProject(text)
	must(t, err)
	folder, err := library.Folder()
	must(t, err)
	for _, path := range append(got.Files(), got.Command.Scale, got.Command.Keymap) {
		if !strings.HasPrefix(path, folder) {
			t.Errorf("%s is outside %s", path, folder)
		}
	}
	if len(got.Performance.Songs()) != 1 || len(got.Files()) < 3 {
		t.Errorf("it has only %q", got.Files())
	}
}

func TestNoPathOfAProjectLeavesTheSubfoldersOfTheUsersFolder(t *testing.T) {
	bankState(t)
	folder, err := library.Folder()
	must(t, err)
	for given, want := range map[string]string{
		"patches/pad.toml": "patches/pad.toml", "setlists/gig.toml": "setlists/gig.toml", "config.toml": "patches/config.toml",
		"../../.bashrc": "patches/.bashrc", "/etc/passwd": "patches/passwd", "patches/../config.toml": "patches/config.toml",
		"state/editor/secret": "patches/secret", "..": "patches/unnamed.toml", "/": "patches/unnamed.toml", "patches/..": "patches/unnamed.toml",
	} {
		if got := localPath(given); got != filepath.Join(folder, want) {
			t.Errorf("%s leads to %s", given, got)
		}
	}
}

func TestADamagedProjectIsRefusedAndANewerOneSaysSo(t *testing.T) {
	text := projectOf(t, format1(t))
	random := rand.New(rand.NewPCG(16, 16))
	for range 50 {
		at := random.IntN(len(text) - 4)
		for _, damaged := range []string{text[:at], text[:at] + text[at+1:], text[:at] + "\x00" + text[at+1:]} {
			if _, err := ReadProject(damaged); err == nil {
				t.Fatalf("damage at byte %d went unnoticed", at)
			}
		}
	}
	if _, err := ReadProject("sideband-state 2 anything at all"); err == nil || !strings.Contains(err.Error(), "a newer Sideband is needed") {
		t.Errorf("a newer format gives %v", err)
	}
}

// The fixture was written when the project's format 1 was new, and must never be written anew. It has the factory's bank and a
// patch of the user's, chosen by a program change, with A4 at 415 Hz. Automation has moved its index from 2 to 1, and the gain to -6 dB.
func TestAProjectOfFormat1SoundsAsItDid(t *testing.T) {
	bankState(t)
	text, err := os.ReadFile("testdata/project1.txt")
	must(t, err)
	state, err := ReadProject(string(text))
	must(t, err)
	config := state.Performance.Config()
	config.Automated, config.Snapshot = daw.Targets(), new(engine.Snapshot)
	must(t, config.Snapshot.UnmarshalBinary(state.Snapshot))
	e, err := engine.New(config)
	must(t, err)
	const rate, hz = 48000, 415
	left := make([]float32, rate/2)
	e.Render(left, make([]float32, rate/2), []engine.Event{engine.NoteOn(1, 69, 127)})
	spectrum := measure.NewSpectrum(measure.Float64(left[rate/10:]), rate)
	full := math.Pow(10, (-12.0-6)/20) * (100.0 * 100 / 127 / 127)
	for n := range 3 {
		if got, want := spectrum.Amplitude(hz*(1+0.3*float64(n))), full*math.Jn(n, 1); math.Abs(measure.DB(got/want)) > 0.05 {
			t.Errorf("sideband %d is %g, not %g", n, got, want)
		}
	}
}

package recall

import (
	"os"
	"reflect"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
)

// format1 is a state that the first release with --resume wrote. It must never be written anew.
func format1(t *testing.T) State { return readFixture(t, "testdata/format1") }

func readFixture(t *testing.T, fixture string) State {
	folder := t.TempDir()
	must(t, os.CopyFS(folder, os.DirFS(fixture)))
	state, err := Read(folder)
	must(t, err)
	return state
}

func TestFormat1KeepsItsCommand(t *testing.T) {
	want := Command{
		Folder: "/home/player/gig", Sound: "/home/player/gig/lead.toml", SetList: "/home/player/gig/night.toml",
		Parts: map[int]string{2: "bell"}, Settings: []string{"pan=0"},
		Scale: "/home/player/just.scl", Keymap: "/home/player/white.kbm", A4Hz: 442,
		Preferences: map[string][]string{"gain": {"-3"}},
	}
	if got := format1(t).Command; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestFormat1KeepsItsUnsavedEdits(t *testing.T) {
	state := format1(t)
	split := state.Performance.Setups[0]
	if is, was := split.File.Zones[0].Pan, state.SavedSetups[split.ID].Zones[0].Pan; is != -1 || was != 0 {
		t.Errorf("the setup's pan is %g and was %g", is, was)
	}
	high := state.Performance.ZonesOf(split.ID)[1]
	if is, was := high.Patch.Number("index.max"), state.SavedPatches[high.ID].Number("index.max"); is != 5 || was != 2 {
		t.Errorf("the patch's index is %g and was %g", is, was)
	}
}

func TestFormat1StartsAnEngineAtItsEntryWithItsKnobAndItsSong(t *testing.T) {
	state := format1(t)
	config := state.Performance.Config()
	config.Snapshot = new(engine.Snapshot)
	must(t, config.Snapshot.UnmarshalBinary(state.Snapshot))
	e, err := engine.New(config)
	must(t, err)
	e.Render(make([]float32, 64), make([]float32, 64), nil)
	var now engine.Snapshot
	e.Snapshot(&now)
	isTheKnob := func(m engine.Move) bool { return m.Setting() == "carrier.detune=100" }
	song := engine.BackingStatus{Present: true, Length: 1}
	if status := e.Status(); status.Entry != 1 || status.Backing != song || !slices.ContainsFunc(now.Moves, isTheKnob) || config.GainDB != -3 {
		t.Errorf("it is at entry %d and %g dB, with %+v and %+v", status.Entry, config.GainDB, status.Backing, now.Moves)
	}
}

// The fixture was written when format 2 was new, and must never be written anew either.
func TestFormat2KeepsItsUnsavedSetListAndItsZonesFader(t *testing.T) {
	state := readFixture(t, "testdata/format2")
	if state.SavedSetList == nil {
		t.Fatal("it has no saved set list")
	}
	if is, was := state.Performance.SetList.Entries[1].Transpose, state.SavedSetList.Entries[1].Transpose; is != 3 || was != 0 {
		t.Errorf("the entry's transposition is %d and was %d", is, was)
	}
	config := state.Performance.Config()
	config.Snapshot = new(engine.Snapshot)
	must(t, config.Snapshot.UnmarshalBinary(state.Snapshot))
	e, err := engine.New(config)
	must(t, err)
	e.Render(make([]float32, 64), make([]float32, 64), nil)
	var now engine.Snapshot
	e.Snapshot(&now)
	if len(now.Moves) != 1 || now.Moves[0].Setting() != "zone.gain=-24" {
		t.Errorf("the moves are %+v", now.Moves)
	}
}

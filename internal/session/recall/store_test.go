package recall

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/patch"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// bankState plays the organ, with the factory's bank behind it.
func bankState(t *testing.T) State {
	for _, variable := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(variable, t.TempDir())
	}
	p, _, err := performance.Load(performance.Request{Bank: performance.FactoryBank})
	must(t, err)
	return State{Performance: p, Command: Command{Folder: "/caf\xe9", Sound: `C:\"organ"`}}
}

// edited returns a state in which the first zones have an unsaved edit.
func edited(t *testing.T, state State, zones int, setting string) State {
	state.SavedPatches = map[engine.ZoneID]*patch.Patch{}
	for _, zone := range state.Performance.Zones[:zones] {
		state.SavedPatches[zone.ID] = zone.Patch
		var err error
		zone.Patch, err = zone.Patch.With(setting)
		must(t, err)
		state.Performance = state.Performance.Replace(zone)
	}
	return state
}

func newStore(t *testing.T, folder string) *store {
	s := &store{folder: folder}
	t.Cleanup(s.close)
	return s
}

// spelt is all of a state, in a form that can be compared.
func spelt(t *testing.T, state State) []byte {
	t.Helper()
	whole, err := state.Performance.Encode()
	must(t, err)
	all, err := encodeHead(state, "", whole)
	must(t, err)
	return all
}

func expectState(t *testing.T, folder string, want State) {
	t.Helper()
	got, err := Read(folder)
	must(t, err)
	if !bytes.Equal(spelt(t, got), spelt(t, want)) || !reflect.DeepEqual(got.Command, want.Command) {
		t.Fatal("the state that was read is not the one that was written")
	}
}

func stat(t *testing.T, folder, name string) fs.FileInfo {
	t.Helper()
	info, err := os.Lstat(filepath.Join(folder, name))
	must(t, err)
	return info
}

func TestAnEditWritesOnlyASmallHeadUntilMuchHasChanged(t *testing.T) {
	state, folder := bankState(t), filepath.Join(t.TempDir(), "state", "sideband")
	s := newStore(t, folder)
	must(t, s.write(state))
	first := stat(t, folder, s.baseName)

	state = edited(t, state, 1, "level=0.123")
	state.Performance.Master.GainDB = -3
	state.Snapshot, _ = new(engine.Snapshot).AppendBinary(nil)
	must(t, s.write(state))
	expectState(t, folder, state)
	if head := stat(t, folder, headName); !os.SameFile(first, stat(t, folder, s.baseName)) || head.Size() > first.Size()/5 {
		t.Errorf("the head has %d bytes beside a base of %d, or the base was written again", head.Size(), first.Size())
	}

	state = edited(t, state, len(state.Performance.Zones), "description="+strings.Repeat("long ", 30))
	state.SavedPatches = nil
	must(t, s.write(state))
	expectState(t, folder, state)
	if bases := basesIn(folder); len(bases) != 1 || bases[0] == first.Name() {
		t.Errorf("after every patch has changed, the bases are %q", bases)
	}
}

func TestAResumedStateIsNotWrittenAgain(t *testing.T) {
	folder := t.TempDir()
	first := newStore(t, folder)
	must(t, first.write(bankState(t)))
	first.close()
	must(t, os.Link(first.path(headName), first.path("before")))

	state, err := Read(folder)
	must(t, err)
	must(t, newStore(t, folder).write(state))
	if !os.SameFile(stat(t, folder, "before"), stat(t, folder, headName)) {
		t.Error("the head was replaced")
	}
}

func TestWhatAPowerCutLeavesHalfDoneIsIgnoredAndCleared(t *testing.T) {
	state, folder := bankState(t), t.TempDir()
	first := newStore(t, folder)
	must(t, first.write(state))
	next := edited(t, state, 1, "level=0.5")
	must(t, first.rebase(next.Performance)) // a new base, with no head yet
	must(t, os.WriteFile(first.path(draftName), []byte("half a he"), 0o600))
	first.close()
	expectState(t, folder, state)

	must(t, newStore(t, folder).write(next))
	expectState(t, folder, next)
	if _, err := os.Stat(first.path(draftName)); err == nil || len(basesIn(folder)) != 1 {
		t.Errorf("the draft is still there, or the bases are %q", basesIn(folder))
	}
}

func TestASecondSidebandWaitsForTheFirstToEnd(t *testing.T) {
	state, folder := bankState(t), t.TempDir()
	other := edited(t, state, 1, "level=0.5")
	first, second := newStore(t, folder), newStore(t, folder)
	must(t, first.write(state))
	if err := second.write(other); !errors.Is(err, errInUse) {
		t.Fatalf("the second got %v", err)
	}
	expectState(t, folder, state)
	first.close()
	must(t, second.write(other))
	expectState(t, folder, other)
}

func TestAFolderThatIsClearedIsFilledAgain(t *testing.T) {
	state, folder := bankState(t), t.TempDir()
	s := newStore(t, folder)
	must(t, s.write(state))
	must(t, os.Remove(s.path(s.baseName)))
	state.Performance.Master.Transpose = 2
	must(t, s.write(state))
	expectState(t, folder, state)
}

// damages are what may happen to one of a state's files.
var damages = map[string]func(path string) error{
	"empty":     func(path string) error { return os.Truncate(path, 0) },
	"truncated": changing(func(b []byte) []byte { return b[:len(b)-1] }),
	"zeroes":    changing(func(b []byte) []byte { return make([]byte, len(b)) }),
	"one bit":   changing(func(b []byte) []byte { b[len(b)/2] ^= 4; return b }),
	"garbage":   changing(func([]byte) []byte { return []byte("\x1b[2J\xff") }),
	"not JSON":  changing(func([]byte) []byte { return pack([]byte("format = 1")) }),
	"a path":    changing(func([]byte) []byte { return pack([]byte(`{"format": 1, "base": "../other"}`)) }),
	"a folder":  func(path string) error { return errors.Join(os.Remove(path), os.Mkdir(path, 0o700)) },
}

func changing(change func([]byte) []byte) func(string) error {
	return func(path string) error {
		data, err := os.ReadFile(path)
		return errors.Join(err, os.WriteFile(path, change(data), 0o600))
	}
}

// eachDamage tests a folder for each damage to each of a state's two files.
func eachDamage(t *testing.T, test func(t *testing.T, folder, damaged string, state State)) {
	state := bankState(t)
	state.Performance = performance.FromParts(map[int]*patch.Patch{1: state.Performance.Zones[0].Patch})
	for how, damage := range damages {
		for _, file := range []string{"head", "base"} {
			t.Run(fmt.Sprint(file, " ", how), func(t *testing.T) {
				s := newStore(t, t.TempDir())
				must(t, s.write(state))
				s.close()
				name := map[string]string{"head": headName, "base": s.baseName}[file]
				must(t, damage(s.path(name)))
				test(t, s.folder, name, state)
			})
		}
	}
}

func TestADamagedStateIsSetAside(t *testing.T) {
	eachDamage(t, func(t *testing.T, folder, damaged string, _ State) {
		aside := filepath.Join(folder, "set-aside-1")
		_, err := Read(folder)
		if err == nil || !strings.Contains(err.Error(), damaged) || !strings.HasSuffix(err.Error(), aside) {
			t.Fatalf("got %v", err)
		}
		stat(t, aside, damaged)
		if _, err := Read(folder); !errors.Is(err, ErrNoState) {
			t.Errorf("a second start got %v", err)
		}
	})
}

func TestADamagedStateDoesNotKeepANewOneFromBeingWritten(t *testing.T) {
	eachDamage(t, func(t *testing.T, folder, _ string, state State) {
		must(t, newStore(t, folder).write(state))
		expectState(t, folder, state)
	})
}

func TestANewerStateIsSetAsideWholeBesideAnyBefore(t *testing.T) {
	state, folder := bankState(t), t.TempDir()
	newer := pack([]byte(`{"format": 3, "base": ["another", "type"]}`))
	for _, aside := range []string{"set-aside-1", "set-aside-2"} {
		s := newStore(t, folder)
		must(t, s.write(state))
		s.close()
		must(t, os.WriteFile(s.path(headName), newer, 0o600))
		if _, err := Read(folder); err == nil || !strings.Contains(err.Error(), "a newer Sideband is needed") {
			t.Fatalf("got %v", err)
		}
		kept, err := os.ReadFile(s.path(filepath.Join(aside, headName)))
		if err != nil || !bytes.Equal(kept, newer) || !slices.Equal(basesIn(s.path(aside)), []string{s.baseName}) {
			t.Errorf("%s has the bases %q; %v", aside, basesIn(s.path(aside)), err)
		}
	}
}

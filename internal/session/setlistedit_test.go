package session

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

// expectEntries checks the entries' names, with a * after the one that the engine plays, and the edited mark.
func (r *rig) expectEntries(edited bool, want string) {
	r.t.Helper()
	state := r.State()
	var names []string
	for i, entry := range state.SetList.Entries {
		if names = append(names, entry.Name); state.Status.OnSetList && i == state.Status.Entry {
			names[i] += "*"
		}
	}
	if got := strings.Join(names, ", "); got != want || state.SetListEdited != edited {
		r.t.Fatalf("the entries are %q and edited is %t; want %q and %t", got, state.SetListEdited, want, edited)
	}
}

func (r *rig) addEntry(sound, title string) {
	r.t.Helper()
	_, err := r.AddEntry(sound, title)
	r.do(err)
}

func (r *rig) saveSetList(name string) {
	r.t.Helper()
	question, err := r.SaveSetList(name, false)
	if r.do(err); question != "" {
		r.t.Fatal(question)
	}
}

// soundsOfEntries spells all that the engine is given of a set list.
func soundsOfEntries(p performance.Performance) string {
	config := p.Config()
	sounds := make([]string, len(config.SetList))
	for i, entry := range p.SetList.Entries {
		sounds[i] = fmt.Sprintln(entry.Written().Backing.Name, entry.Name, entry.Note, entry.Tempo, entry.Transpose, entry.SongGainDB)
	}
	for _, z := range config.Zones {
		for _, i := range z.Entries {
			sounds[i] += fmt.Sprintln(z.Keys, z.GainDB, z.Pan, z.Transpose, string(z.Patch.TOML()))
		}
	}
	return strings.Join(sounds, "\n")
}

func (r *rig) expectToLoadAlike(setList string) {
	r.t.Helper()
	loaded, _, err := performance.Load(performance.Request{SetList: setList})
	must(r.t, err)
	r.mu.Lock()
	defer r.mu.Unlock()
	if got, want := soundsOfEntries(loaded), soundsOfEntries(r.performance); got != want {
		r.t.Fatalf("the file plays\n%s\nbut the session\n%s", got, want)
	}
}

func TestANewSetListTakesThePlayingSoundWithItsEditsAndLoadsByName(t *testing.T) {
	r := newRig(t, "bell")
	bell := r.id()
	r.do(r.Set(bell, "level=0.25"))
	_, err := r.AddEntryOf(bell)
	r.do(err)
	_, err = r.AddEntryOf(bell)
	expectError(t, err, "has unsaved edits")
	r.addEntry("piano-over-bass", "bell")
	r.expectEntries(true, "Bell*, bell 2")
	r.expect(true, "level=0.25")

	song, err := r.ImportSong("../my: song.MID", []byte(oneNote))
	must(t, err)
	r.do(r.SetEntrySong("bell 2", song))
	r.do(r.DragEntry("bell 2", "", "note=In F\n\"slowly\"", "tempo=72", "gain=-3"))
	r.saveSetList("Friday")
	r.expectNotices(1, "the edits to Bell in Bell are still unsaved")
	r.save("my-bell")
	r.expectEntries(true, "Bell*, bell 2")
	r.saveSetList("")
	r.expectToLoadAlike("friday")
	if written := read(t, r.State().SetList.Path); !strings.Contains(written, `"../songs/my song.mid"`) {
		t.Errorf("the file is\n%s", written)
	}
	r.play(engine.ProgramChange(1, 1))
	r.lookAtFiles()
	r.expectEntries(false, "Bell, bell 2*")
	r.expectNotices(0, "Reloaded")

	r.do(r.CloseSetList())
	if got := r.sounding(30); !strings.Contains(strings.ToLower(got), "bass") {
		t.Errorf("without the set list, %s plays", got)
	}
	r.play(programOf(1, "flute"))
	r.expect(false, "name=Flute")
	r.do(r.UndoLatest())
	r.expectToLoadAlike("friday")
}

func TestThePlayingEntryPlaysOnThroughEveryEditAndEachIsOneUndo(t *testing.T) {
	r := newNight(t)
	opener := r.id()
	r.do(r.Set(opener, "level=0.25"))
	r.play(engine.Act(engine.PlayBacking))
	r.addEntry("flute", "")
	r.do(r.MoveEntry("OPENER", 99))
	r.do(r.RenameEntry("opener", " Last one "))
	for _, gain := range []string{"-1", "-2", "-3"} {
		r.do(r.DragEntry("last one", "a drag", "gain="+gain))
	}
	r.do(r.RemoveEntry("ballad"))
	r.expectEntries(true, "flute, Last one*")
	if r.id() != opener || !r.State().Status.Backing.Playing {
		t.Error("the sound or its song has been interrupted")
	}
	for range 5 {
		r.do(r.UndoLatest())
	}
	r.expectEntries(false, "opener*, ballad")
	r.expect(true, "level=0.25")
	r.do(r.RedoLatest())
	r.do(r.RemoveEntry("opener"))
	r.expectEntries(true, "ballad*, flute")
	r.do(r.UndoLatest())
	r.do(r.GoToEntry("opener"))
	r.expect(true, "level=0.25")
}

func TestMistakesInASetListAreToldAndChangeNothing(t *testing.T) {
	r := newNight(t)
	expectError(t, r.RenameEntry("opener", "Ballad"), "entry 2 is named ballad already")
	expectError(t, r.RenameEntry("opener", " "), "cannot be the entry's name")
	expectError(t, r.MoveEntry("encore", 0), `no entry named "encore"`)
	expectError(t, r.DragEntry("opener", "", "sound=/etc/passwd"), "not typed")
	expectError(t, r.SetEntrySound("opener", "bel"), "did you mean")
	_, err := r.ImportSong("notes.mid", []byte("no MIDI"))
	expectError(t, err, "notes.mid")
	_, err = r.SaveSetList("../up", false)
	expectError(t, err, "a set list's name")
	r.expectEntries(false, "opener*, ballad")
	if state := r.State(); state.CanUndo || len(library.Songs()) > 0 {
		t.Error("a mistake has left something behind")
	}
}

func TestASetListIsSavedToItsOwnFileWithItsCommentsOrMovedWithItsPaths(t *testing.T) {
	newHome(t)
	write(t, "gig/night.toml", "# The first\n[entry.a]\nsound = 'own.toml'\nbacking = './a.mid' # quiet\n\n[entry.b]\nsound = 'bell'\n")
	write(t, "gig/own.toml", "level = 0.5")
	write(t, "gig/a.mid", oneNote)
	r := startRig(t, performance.Request{SetList: "gig/night.toml"})
	r.do(r.MoveEntry("a", 1))
	r.saveSetList("")
	if got := read(t, "gig/night.toml"); got != "[entry.b]\nsound = 'bell'\n\n# The first\n[entry.a]\nsound = 'own.toml'\nbacking = './a.mid' # quiet\n" {
		t.Errorf("the file is\n%s", got)
	}
	r.do(r.RemoveEntry("a"))
	r.saveSetList("copy")
	r.do(r.UndoLatest())
	r.expectEntries(true, "b*, a")
	r.saveSetList("")
	r.expectToLoadAlike("copy")

	r.do(r.OpenSetList(r.SetListFiles()[0]))
	if question, _ := r.SaveSetList("Copy", false); filepath.Base(r.State().SetList.Path) != "night.toml" || !strings.Contains(question, "Replace") {
		t.Errorf("saving %s over another asks %q", r.State().SetList.Path, question)
	}
	must(t, os.Remove("gig/own.toml"))
	r.saveSetList("")
	r.expectNotices(1, "will not load: own.toml, the sound of a, has gone")
}

func TestATextEditorsSaveReplacesTheSetListsEditsAndLeavesThemOneUndoAway(t *testing.T) {
	r := newNight(t)
	r.do(r.RenameEntry("ballad", "slow"))
	write(t, "night.toml", "# only a comment\n"+night)
	r.lookAtFiles()
	r.expectEntries(true, "opener*, slow")

	write(t, "night.toml", night+"[entry.half")
	r.lookAtFiles()
	if question, _ := r.SaveSetList("", false); !strings.Contains(question, "has changed") {
		t.Errorf("saving over a broken version asks %q", question)
	}
	write(t, "night.toml", night+"[entry.encore]\nsound = 'bell'")
	r.lookAtFiles()
	r.expectEntries(false, "opener*, ballad, encore")
	r.expectNotices(1, "The file replaced your edits to the set list night")
	r.do(r.UndoLatest())
	r.lookAtFiles()
	r.expectEntries(true, "opener*, slow")
}

func TestASetListsEditsAreStillUnsavedAfterARestart(t *testing.T) {
	newHome(t)
	r := keptRig(t, performance.Request{Patch: "bell"})
	r.addEntry("flute", "one")
	r.addEntry("organ", "two")
	r = r.restart()
	r.expectEntries(true, "one*, two")
	r.saveSetList("night")
	r.do(r.MoveEntry("one", 1))
	r = r.restart()
	r.lookAtFiles()
	r.expectEntries(true, "two, one*")
	r.expectNotices(1, "the set list is unsaved")
	r.do(r.MoveEntry("one", 0))
	r.expectEntries(false, "one*, two")
}

package session

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

const privateText = "swordfish = 1"

func expectUnread(t *testing.T, err error) {
	t.Helper()
	if err == nil || strings.Contains(err.Error(), "swordfish") {
		t.Errorf("the file outside the library was read, or nothing failed: %v", err)
	}
}

func TestADeletedSoundsNameLeadsToNoFileInTheWorkingFolder(t *testing.T) {
	r := ownRig(t, "mine", "level = 0.1", "diary", "level = 0.2")
	write(t, "diary", privateText)
	_, err := r.AddZone(r.id(), "diary")
	r.do(err)
	_, err = r.Delete(listedKey("diary"), true)
	r.do(err)
	_, err = r.AddZone(r.id(), "bell")
	expectUnread(t, err)

	writeUserPatch(t, "diary", "level = 0.2")
	r.addEntry("bell", "")
	r.addEntry("diary", "")
	r.do(r.RemoveEntry("diary"))
	_, err = r.Delete(listedKey("diary"), true)
	r.do(err)
	expectUnread(t, r.UndoLatest())
}

func TestAZonesValueSetsNoOtherKey(t *testing.T) {
	r := newRig(t, "piano-over-bass")
	write(t, "diary.toml", privateText)
	zone := r.setup().File.Zones[0].Name
	for _, key := range []string{"gain", "input", "set"} {
		for _, value := range []string{"1", "[]", "{}"} {
			for _, gap := range []string{"\n", "\r", "\r\n", " ", ", ", "\u2028", "\u0085", "\v", "\f"} {
				value := value + gap + "zone." + zone + ".patch = 'diary.toml'"
				if err := r.DragZones(r.setup().ID, "", ZoneSetting{zone, key, value}); err != nil && strings.Contains(err.Error(), "swordfish") {
					t.Errorf("%s=%q gives %v", key, value, err)
				}
			}
		}
	}
}

func TestAProfilesNameLeadsToNoFileInTheWorkingFolder(t *testing.T) {
	r := newRig(t, "bell")
	folder, _ := library.ControllerFolder()
	write(t, filepath.Join(folder, "diary.toml.toml"), "pickup = true")
	write(t, "diary.toml", privateText)
	expectUnread(t, r.ChooseProfile("diary.toml"))
}

func TestASetListThatIsReplacedGoesToTheTrash(t *testing.T) {
	r := newRig(t, "bell")
	path, _ := library.SetListPath("night")
	trash, _ := library.TrashFolder()
	r.addEntry("bell", "")
	write(t, path, "# another\n[entry.a]\nsound = 'flute'")
	_, err := r.SaveSetList("night", true)
	if r.do(err); !library.IsFile(filepath.Join(trash, "night.toml")) {
		t.Fatal("the other set list is lost")
	}
	const halfWritten = "# mine\n[entry.a]\nsound ="
	write(t, path, halfWritten)
	_, err = r.SaveSetList("", true)
	r.do(err)
	_, err = r.SaveSetList("", true) // which loses nothing
	r.do(err)
	if read(t, filepath.Join(trash, "night 2.toml")) != halfWritten || library.IsFile(filepath.Join(trash, "night 3.toml")) {
		t.Error("the trash lacks the text editor's version, or has one too many")
	}
}

func TestEveryTitleAndNoteOfAnEntryLoadsAgain(t *testing.T) {
	r := newRig(t, "bell")
	for _, words := range []string{
		"a.b", `"a" 'b' \c`, "a\x1b[2J\x00\x7f", "\u0130", "i", "K", "\u212a", "a\r\nb\rc", strings.Repeat("a", 59) + " b", `""" '''`, "\ufeff", "# a", "“a”",
	} {
		name, err := r.AddEntry("bell", words)
		r.do(err)
		r.do(r.DragEntry(name, "", "note= "+words+"\n"))
		_ = r.RenameEntry(name, words+"!")
		r.saveSetList("night")
		r.expectToLoadAlike("night")
	}
}

func TestASetListTooLargeToLoadIsNotSaved(t *testing.T) {
	newHome(t)
	longNote := strings.Repeat("🎹", 2000)
	var entries strings.Builder
	for n := range 130 {
		fmt.Fprintf(&entries, "[entry.e%d]\nsound = 'flute'\nnote = '%s'\n", n, longNote)
	}
	write(t, "night.toml", entries.String())
	r := startRig(t, performance.Request{SetList: "night.toml"})
	r.addEntry("flute", "encore")
	r.do(r.DragEntry("encore", "", "note="+longNote))
	_, err := r.SaveSetList("", false)
	if expectError(t, err, "would not load again"); read(t, "night.toml") != entries.String() {
		t.Error("the file has changed")
	}
}

func TestADuplicateKeepsAWordThatStartsWithCopy(t *testing.T) {
	r := ownRig(t, "a copycat", "level = 0.1")
	if name, err := r.Duplicate(listedKey("a copycat")); name != "a copycat copy" {
		t.Errorf("the copy is %q: %v", name, err)
	}
}

func TestSavingASetupSaysThatTypedCommentsAreNotInIt(t *testing.T) {
	r := newRig(t, "piano-over-bass")
	_, err := r.SetPatchText(r.id(), "# dear\nlevel = 0.1")
	r.do(err)
	r.saveSetup("both")
	r.expectNotices(1, "comments")
}

func TestASaveLosesNoChangeThatATextEditorHasMade(t *testing.T) {
	for _, test := range []struct{ name, first, changed string }{
		{"a patch that has become a setup", "level = 0.1", "[zone.b]\npatch = 'to come'"},
		{"a setup that does not load", "[zone.a]\npatch = 'bell'", "[zone.a]\npatch = 'bell'\n[zone.b]\npatch = 'to come'"},
	} {
		t.Run(test.name, func(t *testing.T) {
			r := ownRig(t, "mine", test.first)
			save := func(isConfirmed bool) (question string) {
				saving, err := r.SaveSound(r.id(), "", isConfirmed)
				r.do(err)
				return saving.Question
			}
			for _, setting := range []string{"level=0.2", "level=0.4"} {
				if r.do(r.Set(r.id(), setting)); save(false) != "" {
					t.Fatal("a plain save asks")
				}
			}
			writeUserPatch(t, "mine", test.changed)
			if save(false) == "" {
				t.Fatal("the change is written over without a question")
			}
			save(true)
			expectFile(t, "trash/mine", test.changed)
		})
	}
}

func TestATypedTextLosesNoCommentOfTheFile(t *testing.T) {
	r := ownRig(t, "mine", "level = 0.1")
	_, err := r.SetPatchText(r.id(), "# typed\nlevel = 0.2")
	r.do(err)
	writeUserPatch(t, "mine", "level = 0.1 # dear")
	r.lookAtFiles()
	_, err = r.SaveSound(r.id(), "", false)
	if r.do(err); !strings.Contains(read(t, ownPath("mine")), "dear") {
		expectFile(t, "trash/mine", "level = 0.1 # dear")
	}
}

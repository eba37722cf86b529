package session

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/session/catalog"
)

func ownPath(name string) string {
	folder, _ := library.UserFolder()
	return filepath.Join(folder, name+".toml")
}

func expectFile(t *testing.T, name, want string) {
	t.Helper()
	if got := read(t, ownPath(name)); got != want {
		t.Fatalf("%s has %q, not %q", name, got, want)
	}
}

func containsAll(whole string, parts ...string) bool {
	return !slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(whole, part) })
}

func TestARenamedSoundPlaysOnWithItsEditsItsCommentsAndItsStar(t *testing.T) {
	newHome(t)
	writeUserPatch(t, "old", "# dear\nlevel = 0.1\n")
	writeUserPatch(t, "other", "")
	r := startRig(t, performance.Request{Patch: "old", Bank: performance.FactoryBank})
	id := r.id()
	r.do(r.Set(id, "level=0.2"))
	must(t, r.Catalog().SetFavourite("old", true))
	for title, want := range map[string]string{"OTHER": "already have", "Bell": "the factory has", "../up": "none of /", "a.toml.toml": "cannot end in"} {
		_, _, err := r.Rename(listedKey("old"), title)
		expectError(t, err, want)
	}
	_, _, err := r.Rename(listedKey("bell"), "mine")
	expectError(t, err, "only the sounds in your own folder")

	_, _, err = r.Rename(listedKey("old"), "'Young' #1")
	r.do(err)
	r.lookAtFiles()
	r.expect(true, "name='Young' #1", "level=0.2")
	r.expectPlaying("'Young' #1")
	if written := read(t, ownPath("'Young' #1")); r.id() != id || !containsAll(written, "# dear", "level = 0.1") || library.IsFile(ownPath("old")) {
		t.Errorf("the zone is another, the old file stays, or the new one has:\n%s", written)
	}
	if !r.selection().IsFavourite("'Young' #1") || r.heard() != "" {
		t.Errorf("the star is lost, or there are notices: %q", r.heard())
	}
}

func TestASoundThatOtherFilesNameKeepsItsFileAndAsksBeforeItGoes(t *testing.T) {
	r := ownRig(t, "outer", "[zone.a]\npatch = 'inner'", "inner", "[zone.b]\npatch = 'mine.toml'", "mine", "level = 0.1")
	folder, _ := library.Folder()
	write(t, filepath.Join(folder, "config.toml"), "patch = 'MINE'")
	write(t, filepath.Join(folder, "setlists", "night.toml"), "[entry.one]\nsound = 'mine'")
	r.do(r.Set(r.id(), "level=0.2"))
	all := []string{"the setup inner", "the setup outer", "the set list night", "the config file"}

	name, remark, err := r.Rename(listedKey("mine"), "Yours")
	r.do(err)
	r.lookAtFiles()
	r.expect(true, "name=Yours", "level=0.2")
	deletion, err := r.Delete(listedKey("mine"), false)
	must(t, err)
	if name != "mine" || !containsAll(remark, all...) || !containsAll(deletion.Question, all...) || !library.IsFile(ownPath("mine")) {
		t.Fatalf("it is %s, with the remark %q and the question %q", name, remark, deletion.Question)
	}
	_, err = r.Delete(listedKey("mine"), true)
	r.do(err)
	r.lookAtFiles()
	r.expect(true, "level=0.2")
	if r.selection().Sound("outer").Mistake == "" {
		t.Error("the setup is not listed as broken")
	}
}

func TestDeleteLosesNothingAndItsUndoWritesOverNothing(t *testing.T) {
	r := ownRig(t, "mine", "level = 0.1")
	remove := func(key catalog.Key) int {
		t.Helper()
		deletion, err := r.Delete(key, false)
		r.do(err)
		return deletion.Receipt
	}
	r.do(r.Set(r.id(), "level=0.5"))
	first := remove(listedKey("mine"))
	r.expect(true, "level=0.5")
	edits := remove(r.selection().Others[0].Key)
	writeUserPatch(t, "mine", "level = 0.2")
	second := remove(listedKey("mine"))
	writeUserPatch(t, "MINE", "level = 0.3")
	for _, receipt := range []int{second, first, edits} {
		_, err := r.Undelete(receipt)
		must(t, err)
	}
	for name, want := range map[string]string{"MINE": "level = 0.3", "mine 2": "level = 0.2", "mine 3": "level = 0.1"} {
		expectFile(t, name, want)
	}
	if kept := read(t, ownPath("mine 4")); !containsAll(kept, "level = 0.5") {
		t.Errorf("the edits came back as:\n%s", kept)
	}
	for _, receipt := range []int{first, 0, -1, 99} {
		_, err := r.Undelete(receipt)
		expectError(t, err, "no such deletion")
	}
	_, err := r.Delete(listedKey("bell"), true)
	expectError(t, err, "only the sounds in your own folder")
}

func TestADuplicateHasTheEditsAndLeavesTheOriginalAsItIs(t *testing.T) {
	r := ownRig(t, "mine", "# dear\nlevel = 0.1")
	original := r.id()
	r.do(r.Set(original, "level=0.2"))
	for _, step := range [][2]string{{"mine", "mine copy"}, {"mine copy", "mine copy 2"}, {"organ-trio", "Organ trio copy"}} {
		_, err := r.Duplicate(listedKey(step[0]))
		r.do(err)
		r.expectPlaying(step[1])
	}
	expectFile(t, "mine", "# dear\nlevel = 0.1")
	kept, _ := r.State().Zone(original)
	if copied := read(t, ownPath("mine copy 2")); !kept.Edited || !containsAll(copied, "# dear", "level = 0.2") || r.setup().File.Name != "Organ trio copy" {
		t.Errorf("the original is %+v, and its copy:\n%s", kept, copied)
	}
}

func TestAnImportOfAnyNameStaysInTheFolderAndWritesOverNothing(t *testing.T) {
	r := ownRig(t, "mine", "level = 0.1")
	for fileName, want := range map[string]string{
		"MINE.toml": "MINE 2", "bell.toml": "bell 2", "../../up.toml": "up", `C:\x\y.TOML`: "y", "CON.toml": "My CON", "..": "Sound",
		".hidden.toml": "hidden", "-o.toml.toml": "o", "a\x1b[2J\xff<b>.toml": "a [2J b", "鐘の音.toml.txt": "鐘の音",
		strings.Repeat("長", 300): strings.Repeat("長", 74),
	} {
		name, err := r.Import(fileName, []byte("level = 0.2"))
		must(t, err)
		if _, err := library.UserPath(name); name != want || err != nil {
			t.Errorf("%q is imported as %q: %v", fileName, name, err)
		}
		expectFile(t, name, "level = 0.2")
	}
	expectFile(t, "mine", "level = 0.1")
}

func TestABadImportSaysWhyAndASetupCannotNameAFileOutside(t *testing.T) {
	r := ownRig(t, "mine", "level = 0.1")
	write(t, "secret.toml", "password = 'swordfish'")
	write(t, "secret", "level = 0.3")
	zone := func(sound string) string { return "\n[zone.a]\npatch = '" + sound + "'" }
	for contents, want := range map[string]string{
		"level = 0.1\nlevl = 2": "bad.toml:2: ", " \n": "is empty", "\x00\x01\xff": "bad.toml:1: ", "[entry.a]\nsound = 'bell'": "is a set list",
		zone(absolute("secret.toml")): "bad.toml:3: ", zone("~/secret.toml"): "is a path", zone("../../secret.toml"): "is a path",
		zone("secret"): "no sound named", zone(".."): "no sound named", zone("mine") + "\nset = ['levl=1']": "bad.toml:4: ",
	} {
		_, err := r.Import("bad.toml", []byte(contents))
		if expectError(t, err, want); strings.Contains(err.Error(), "password") {
			t.Errorf("the file outside was read: %v", err)
		}
	}
	if files, _ := os.ReadDir(filepath.Dir(ownPath("mine"))); len(files) != 1 {
		t.Errorf("the folder has %v", files)
	}
}

func TestAnExportedSetupPlaysTheSameOnAnotherMachine(t *testing.T) {
	factory := func(name string) string {
		written, err := library.Entry{Name: name}.Text()
		must(t, err)
		return written
	}
	var crowded strings.Builder // with more keys than a set can have
	for n := range 128 {
		fmt.Fprintf(&crowded, "[layer.l%d]\nkeys = [%[1]d, %[1]d]\nlevel = 0.1\npan = 0.1\nindex = {max = 1, min = 0.1}\namp = {attack = 1, decay = 1, sustain = 0.5, release = 1}\n", n)
	}
	r := ownRig(t, "outer", "# dear\n[zone.a]\npatch = 'inner'\ngain = -3\n[zone.b]\npatch = 'flute'\n[zone.c]\npatch = 'keys.toml'\nset = ['level=0.3']",
		"inner", "[zone.low]\npatch = 'wheels'\nkeys = ['C1', 'B3']\n[zone.high]\npatch = 'marimba'\n[zone.plain]\npatch = 'bell'",
		"wheels", factory("organ-console"), "keys", factory("electric-piano"), "bell", "index.max = 1",
		"kit", crowded.String(), "band", "[zone.a]\npatch = 'kit'")
	r.do(r.Set(r.named("b").ID, "index.max=3"))
	before := r.State().ZonesOf(r.setup().ID)
	export, err := r.Export(listedKey("outer"))
	must(t, err)
	if export.FileName != "outer.toml" || len(export.Needs) > 0 || !containsAll(export.Text, "# dear") {
		t.Fatalf("the export is %+v", export)
	}
	if band, err := r.Export(listedKey("band")); err != nil || !slices.Equal(band.Needs, []string{"kit.toml"}) {
		t.Errorf("a setup with a patch too large for a set needs %q: %v", band.Needs, err)
	}

	other := ownRig(t, "bell", "[organ]\nclick = 1") // whose own bell must not show through
	_, err = other.Import(export.FileName, []byte(export.Text))
	other.do(err)
	if !slices.EqualFunc(before, other.State().ZonesOf(other.setup().ID), func(a, b Zone) bool {
		named, _ := withName(a.Patch, a.Patch.Name())
		return samePatch(named, b.Patch) && a.Keys == b.Keys && a.GainDB == b.GainDB
	}) {
		t.Errorf("this plays otherwise:\n%s", export.Text)
	}
}

package library

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

const handWritten = `# My piano
name = "Keys #1"  # the best

[Index]
max = 3   # brightness
decay = 2 # goes
[layer.tine]
amp = { decay = 8, release = 1 } # inline
modulator.ratio = 14
`

func edit(t *testing.T, original string, settings ...string) *patch.Patch {
	t.Helper()
	p, err := patch.Parse("old.toml", []byte(original))
	if err == nil {
		p, err = p.With(settings...)
	}
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestSavingChangesOnlyTheEditedLines(t *testing.T) {
	p := edit(t, handWritten, "index.max=5", "index.decay=", "index.min=1", "level=0.5",
		"layer.tine.amp.decay=4", "layer.tine.modulator.detune=3", "reverb.mix=0.1")
	const want = `# My piano
name = "Keys #1"  # the best
level = 0.5

[Index]
max = 5   # brightness
min = 1
# goes
[layer.tine]
amp = { decay = 4, release = 1 } # inline
modulator.ratio = 14
modulator.detune = 3

[reverb]
mix = 0.1
`
	path := filepath.Join(t.TempDir(), "new", "mine.toml")
	if err := Save(path, p, handWritten); err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile(path); string(got) != want {
		t.Errorf("got:\n%s", got)
	}
}

func TestEverySaveKeepsItsCommentsAndLoadsAsTheSamePatch(t *testing.T) {
	originals := []string{"", "not = [toml # at all", "index.points = [ # first\n [0, 0], # second\n [1, 1],\n] # third\n"}
	for _, name := range patches.Names() {
		original, _ := patches.Text(name)
		originals = append(originals, string(original))
	}
	for i, original := range originals {
		base := original
		if i == 1 {
			base = handWritten
		}
		p := edit(t, base, "index.points=[[0,1],[2,0]]", "carrier.hz=300", "pan=0.5", "control.new.source=21", "control.new.target=level")
		saved := Rewrite(original, p)
		if !bytes.Equal(edit(t, saved).TOML(), p.TOML()) {
			t.Errorf("another patch was saved:\n%s", saved)
		}
		for raw := range strings.Lines(original) {
			if _, comment, found := strings.Cut(raw, "# "); found && !strings.Contains(saved, strings.TrimSpace(comment)) {
				t.Errorf("the comment %q is gone from:\n%s", comment, saved)
			}
		}
	}
}

func FuzzRewrite(f *testing.F) {
	f.Add(handWritten, "index.max=5", "layer.tine.amp.decay=")
	f.Add("index.points = [ # a\r\n [0, 0], # b\r\n [1, 1]]\r\n", "index.points=", "layer.hi hat.level=2")
	f.Add("name = \"\"\"a\n# b\"\"\"\nlayer = { a.level = 1, # c\n 'b'.amp = {} }", "layer.a=", "name=x")
	f.Add("not = [toml # at all", "level=2", "echo.mix=0.5")
	f.Fuzz(func(t *testing.T, original, first, second string) {
		p, err := patch.Parse("", []byte(original))
		isPatch := err == nil
		if !isPatch {
			p = edit(t, handWritten)
		}
		if edited, err := p.With(first, second); err == nil {
			p = edited
		}
		saved := Rewrite(original, p)
		if !bytes.Equal(edit(t, saved).TOML(), p.TOML()) {
			t.Fatalf("another patch was saved:\n%s", saved)
		}
		if !isPatch || strings.Contains(original, "\x00") { // zeros can make a text look like UTF-16
			return
		}
		for comment := range strings.Lines(syntax.Comments(text.Decode([]byte(original)))) {
			if !strings.Contains(saved, strings.TrimSpace(comment)) {
				t.Fatalf("the comment %q is gone from:\n%s", comment, saved)
			}
		}
	})
}

func TestANameCannotLeaveThePatchFolder(t *testing.T) {
	t.Setenv("XDG_CONFIG_HOME", t.TempDir())
	for _, name := range []string{"", "..", "../x", "/etc/x", `a\b`, ".hidden", "-o", "a\x1b[2J", ".toml", strings.Repeat("a", 300)} {
		if path, err := UserPath(name); err == nil {
			t.Errorf("%q gives %s", name, path)
		}
	}
	folder, _ := UserFolder()
	if path, err := UserPath(" My Bell.TOML "); err != nil || path != filepath.Join(folder, "My Bell.toml") {
		t.Errorf("got %s, %v", path, err)
	}
}

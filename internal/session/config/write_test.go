package config

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/syntax"
)

func written(t *testing.T, original string, changes Changes) (string, error) {
	t.Helper()
	file := File{Path: filepath.Join(t.TempDir(), "config.toml")}
	if err := os.WriteFile(file.Path, []byte(original), 0o600); err != nil {
		t.Fatal(err)
	}
	refusal := file.Write(changes)
	contents, err := os.ReadFile(file.Path)
	if err != nil {
		t.Fatal(err)
	}
	return string(contents), refusal
}

func TestAWriteChangesOnlyItsKey(t *testing.T) {
	buffer, soft := Changes{"buffer": syntax.NumberOf(256)}, Changes{"velocity-curve": syntax.StringOf("soft")}
	for _, test := range []struct {
		original string
		changes  Changes
		want     string
	}{
		{"", buffer, "buffer = 256\n"},
		{"# Mine\n\nBUFFER   = 64   # low\n\n# Gig\ngain=-3\n", buffer, "# Mine\n\nBUFFER   = 256   # low\n\n# Gig\ngain=-3\n"},
		{"gain = -3", buffer, "gain = -3\nbuffer = 256\n"},
		{"# buffer = 64\n", buffer, "# buffer = 64\nbuffer = 256\n"},
		{"buffer = 64 # low\nrate = 8000\n", Changes{"buffer": {}, "rate": {}, "a4": {}}, "# low\n"},
		{"velocity-curve = 'hard'\n", soft, "velocity-curve = \"soft\"\n"},
		{"'buffer' = 64\n", buffer, "'buffer' = 256\n"},
		{"\"buffer = 64\n", buffer, "buffer = 256\n"},
		{"\uFEFFbuffer = 64\r\n# é\r\n", buffer, "\uFEFFbuffer = 256\r\n# é\r\n"},
		{"buffer = 64 # \xe9\n", buffer, "buffer = 256 # é\n"},
		{"buffer = 256.0 # \xe9", buffer, "buffer = 256.0 # \xe9"},
		{"midi = [\n  'a', # keys\n  'b',\n]\ngain = 1\n", Changes{"midi": syntax.StringOf("a\"\nb")}, "# keys\nmidi = \"a\\\"\\nb\"\ngain = 1\n"},
	} {
		if got, err := written(t, test.original, test.changes); err != nil || got != test.want {
			t.Errorf("%q becomes %q, %v; want %q", test.original, got, err, test.want)
		}
	}
}

func TestAFileThatCannotTakeAChangeIsLeftAlone(t *testing.T) {
	for original, want := range map[string]string{
		"gain = -3\nbufer = 64\n":       "config.toml:2: bufer",
		"format = 2\n":                  "a newer Sideband",
		strings.Repeat("#", MaxBytes-1): "64 KiB",
	} {
		if got, err := written(t, original, Changes{"rate": syntax.NumberOf(8000)}); got != original || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q becomes %.30q, %v; want %q", original, got, err, want)
		}
	}
}

func FuzzWrite(f *testing.F) {
	f.Add("# a\nDevice = 'x' # b\n\"midi = ['a',\n'b']\n", "USB \"1\"")
	f.Fuzz(func(t *testing.T, original, device string) {
		before, err := Parse("c.toml", []byte(original), nil)
		if err != nil {
			return
		}
		edited, err := File{Path: "c.toml"}.edit([]byte(original), Changes{"device": syntax.StringOf(device)})
		if err != nil {
			return
		}
		after, _ := Parse("c.toml", edited, nil)
		for _, p := range before {
			if p.Flag != "device" && !slices.Equal(byFlag(after)[p.Flag], p.Values) {
				t.Errorf("%q lost %v", edited, p)
			}
		}
	})
}

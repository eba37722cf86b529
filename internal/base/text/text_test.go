package text

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestNamesCannotCommandTheTerminal(t *testing.T) {
	for in, want := range map[string]string{
		"Flöte 笛":      "Flöte 笛",
		"a\x1b[2Jb":    "a\uFFFD[2Jb",
		"a\u009b2J":    "a\uFFFD2J",
		"a\x9b2J":      "a\uFFFD2J",
		"two\nlines":   "two lines",
		"back\u202eto": "back\uFFFDto",
	} {
		if got := Printable(in); got != want {
			t.Errorf("Printable(%q) = %q, want %q", in, got, want)
		}
	}
}

func TestFilesReadTheSameFromAnyEditor(t *testing.T) {
	for name, saved := range map[string]string{
		"UTF-8":             "é“a\nb",
		"mark and CRLF":     "\xEF\xBB\xBFé“a\r\nb",
		"CR":                "é“a\rb",
		"Windows-1252":      "\xE9\x93a\r\nb",
		"mark, then mixed":  "\xEF\xBB\xBF\xE9“a\nb",
		"UTF-16LE":          "\xFF\xFE\xE9\x00\x1C\x20a\x00\r\x00\n\x00b\x00",
		"UTF-16BE":          "\xFE\xFF\x00\xE9\x20\x1C\x00a\x00\n\x00b",
		"UTF-16LE, no mark": "\xE9\x00\x1C\x20a\x00\n\x00b\x00",
		"UTF-16BE, no mark": "\x00\xE9\x20\x1C\x00a\x00\n\x00b",
	} {
		if got := Decode([]byte(saved)); got != "é“a\nb" {
			t.Errorf("%s reads as %q", name, got)
		}
	}
}

func TestMisspellingsFindTheirWord(t *testing.T) {
	valid := []string{"hz", "ratio", "attack", "release", "modulator", "amp"}
	for typed, want := range map[string]string{
		"raito": "ratio", "ATACK": "attack", "mod": "modulator", "amplitude": "amp",
		"zebra": "", "x": "", "": "",
	} {
		if got := Nearest(typed, valid); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", typed, got, want)
		}
	}
}

func TestReadFileSaysWhyItRefuses(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a")
	if err := os.WriteFile(path, make([]byte, 1025), 0o600); err != nil {
		t.Fatal(err)
	}
	if b, err := ReadFile(path, 1025); err != nil || len(b) != 1025 {
		t.Errorf("at the limit: %d bytes, %v", len(b), err)
	}
	if _, err := ReadFile(path, 1024); err == nil || err.Error() != path+": the file is larger than the limit of 1 KiB" {
		t.Errorf("past the limit: %v", err)
	}
	if _, err := ReadFile(dir, 1024); err == nil || !strings.Contains(err.Error(), "folder") {
		t.Errorf("a folder: %v", err)
	}
	if _, err := ReadFile(path+"\u009b", 1024); !errors.Is(err, fs.ErrNotExist) || strings.Contains(err.Error(), "\u009b") {
		t.Errorf("a missing file: %q", err)
	}
}

//go:build unix

package library

import (
	"errors"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/patches"
)

func TestSavingNeitherReadsNorWritesAFIFO(t *testing.T) {
	path := filepath.Join(t.TempDir(), "bell.toml")
	if err := syscall.Mkfifo(path, 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := (Entry{Path: path}).Text(); !errors.Is(err, text.ErrNotRegular) {
		t.Errorf("reading gives %v", err)
	}
	bell, _ := patches.Load("bell")
	if err := Save(path, bell, ""); !errors.Is(err, text.ErrNotRegular) {
		t.Errorf("saving gives %v", err)
	}
}

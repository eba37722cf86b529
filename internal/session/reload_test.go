package session

import (
	"os"
	"path/filepath"
	"testing"
)

func TestASaveCountsOnceAndOnlyWhenItIsFinished(t *testing.T) {
	f := &watchedFile{path: filepath.Join(t.TempDir(), "patch.toml")}
	const missing = "no file"
	for i, step := range []struct {
		contents string
		saved    bool
	}{
		{"level = 1", false}, {"level = 1", true}, {"level = 1", false},
		{"", false}, {"lev", false}, {"level = 2", false}, {"level = 2", true},
		{missing, false}, {missing, false}, {"level = 2", false},
		{"", false}, {"", true}, {"", false},
	} {
		err := os.WriteFile(f.path, []byte(step.contents), 0o600)
		if step.contents == missing {
			err = os.Remove(f.path)
		}
		if err != nil {
			t.Fatal(err)
		}
		if got := f.saved(); got != step.saved {
			t.Errorf("look %d, at %q: saved is %v", i, step.contents, got)
		}
	}
}

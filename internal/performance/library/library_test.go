package library

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/patches"
)

func TestANameFindsTheUsersPatchThenTheFactorysThenAFile(t *testing.T) {
	for _, variable := range []string{"XDG_CONFIG_HOME", "HOME", "AppData"} {
		t.Setenv(variable, t.TempDir())
	}
	t.Chdir(t.TempDir())
	folder, _ := UserFolder()
	if err := os.MkdirAll(folder, 0o700); err != nil {
		t.Fatal(err)
	}
	for path, name := range map[string]string{
		filepath.Join(folder, "bell.toml"): "own bell", filepath.Join(folder, "Pad.toml"): "own pad",
		"bell.toml": "bell here", "organ": "organ here", "draft": "draft here",
	} {
		if err := os.WriteFile(path, []byte("name = '"+name+"'"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	organ, _ := patches.Load("organ")
	for given, want := range map[string]string{
		"bell": "own bell", "pad": "own pad", "ORGAN": organ.Name(),
		"bell.toml": "bell here", "./organ": "organ here", "draft": "draft here",
	} {
		entry, err := Find(given)
		if err != nil {
			t.Fatal(err)
		}
		if p, err := entry.Load(); err != nil || p.Name() != want {
			t.Errorf("%s: want %q, got %v, %v", given, want, p, err)
		}
	}
	if got, want := len(List()), len(Factory())+1; got != want {
		t.Errorf("the list has %d patches, want %d", got, want)
	}
	if _, err := Find("orgna"); !errors.Is(err, ErrUnknown) || !strings.Contains(err.Error(), `did you mean "organ"`) {
		t.Errorf("a misspelt name gives %v", err)
	}
}

package library

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/atomicfile"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/patch"
)

// UserPath returns the file for a user's sound of this name: the one that has
// the name already, in any letter case, or else a new one.
func UserPath(name string) (string, error) { return pathIn(UserFolder, "patch", name) }

func pathIn(locate func() (string, error), thing, name string) (string, error) {
	if name = strings.TrimSpace(name); isTOML(name) {
		name = strings.TrimSpace(name[:len(name)-len(extension)])
	}
	if err := checkName(thing, name); err != nil {
		return "", err
	}
	for _, entry := range filesIn(locate) {
		if named(name)(entry) {
			return entry.Path, nil
		}
	}
	folder, err := locate()
	path := filepath.Join(folder, name+extension)
	if err == nil && text.IsSpecial(path) {
		return "", fmt.Errorf("%s: %w", filepath.Base(path), text.ErrNotRegular)
	}
	return path, err
}

// Save writes a patch all at once. original is the text that it was edited
// from, whose comments are kept and, where that can be done, its layout too.
func Save(path string, p *patch.Patch, original string) error {
	if text.IsSpecial(path) {
		return fmt.Errorf("%s: %w; choose another name", path, text.ErrNotRegular)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return atomicfile.Revise(path, []byte(Rewrite(original, p)))
}

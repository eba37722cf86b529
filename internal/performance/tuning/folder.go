package tuning

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

// The endings of Scala's files.
const (
	ScaleExtension  = ".scl"
	KeymapExtension = ".kbm"
)

const maxNameBytes = 100

// Folder is where the user's scales and mappings are kept. It need not exist.
func Folder() (string, error) {
	folder, err := library.Folder()
	return filepath.Join(folder, "tunings"), err
}

// Files returns the paths of the folder's files that have an ending, by name in any letter case.
func Files(extension string) []string {
	return library.PathsIn(Folder, func(name string) bool { return HasExtension(name, extension) && isPlainName(name) })
}

// HasExtension ignores the letter case.
func HasExtension(name, extension string) bool {
	return strings.EqualFold(filepath.Ext(name), extension)
}

func isPlainName(name string) bool {
	return name == text.Printable(name) && !strings.ContainsAny(name, `/\:`) && !strings.HasPrefix(name, ".") && filepath.IsLocal(name)
}

// Import checks a scale or a mapping, and puts it in the folder. It replaces nothing: where
// another file has the name, it takes the next free one.
func Import(name string, contents []byte) (path string, err error) {
	if err := check(name, contents); err != nil {
		return "", err
	}
	return library.Import(Folder, name, contents)
}

func check(name string, contents []byte) error {
	if len(name) > maxNameBytes || !isPlainName(name) {
		return fmt.Errorf(`a tuning file's name has up to %d letters, none of / \ :, and no dot at the start`, maxNameBytes)
	}
	l := linesOf(contents)
	switch {
	case len(contents) > MaxFileBytes:
		return fmt.Errorf("%s: %w", name, text.TooLarge(MaxFileBytes))
	case HasExtension(name, ScaleExtension):
		parseScale(l)
	case HasExtension(name, KeymapExtension):
		parseKeymap(l)
	default:
		return fmt.Errorf("%s is neither a Scala scale (%s) nor a keyboard mapping (%s)", name, ScaleExtension, KeymapExtension)
	}
	return l.mistakeIn(name)
}

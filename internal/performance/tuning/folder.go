package tuning

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/atomicfile"
	"github.com/sideband-synth/sideband/internal/base/text"
)

// The endings of Scala's files.
const (
	ScaleExtension  = ".scl"
	KeymapExtension = ".kbm"
)

const maxNameBytes = 100

// Folder is where the user's scales and mappings are kept. It need not exist.
func Folder() (string, error) {
	config, err := os.UserConfigDir()
	return filepath.Join(config, "sideband", "tunings"), err
}

// Files returns the paths of the folder's files that have an ending, by name in any letter case.
func Files(extension string) (paths []string) {
	folder, err := Folder()
	if err != nil {
		return nil
	}
	files, _ := os.ReadDir(folder) // most users have none
	for _, file := range files {
		name, path := file.Name(), filepath.Join(folder, file.Name())
		if HasExtension(name, extension) && isPlainName(name) && !file.IsDir() && (file.Type().IsRegular() || !text.IsSpecial(path)) {
			paths = append(paths, path)
		}
	}
	slices.SortFunc(paths, func(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) })
	return paths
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
	folder, err := Folder()
	if err != nil {
		return "", err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return "", err
	}
	extension := filepath.Ext(name)
	path = filepath.Join(folder, name)
	for n := 2; ; n++ {
		if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
			return path, atomicfile.Write(path, contents)
		} else if err != nil {
			return "", err
		}
		if there, err := text.ReadRegularFile(path, MaxFileBytes); err == nil && bytes.Equal(there, contents) {
			return path, nil
		}
		path = filepath.Join(folder, fmt.Sprint(strings.TrimSuffix(name, extension), "-", n, extension))
	}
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

// Package library finds patches by name or path: the factory's, and those that
// the user keeps in their configuration folder.
package library

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

const (
	extension    = ".toml"
	maxTextBytes = 1 << 20
)

// ErrUnknown is wrapped by the error for a name that no patch has.
var ErrUnknown = errors.New("no patch is named")

// An Entry is a patch that has been found but not yet read.
type Entry struct {
	Name string // what to call it on the command line
	Path string // empty for a factory patch

	// given is set when the user gave the path, which alone may then be a pipe.
	given bool
}

// UserFolder is where the user's patches are kept. It need not exist.
func UserFolder() (string, error) {
	config, err := os.UserConfigDir()
	if err != nil {
		return "", err
	}
	return filepath.Join(config, "sideband", "patches"), nil
}

// List returns the factory's patches in program order, then the user's by name.
// A user's patch with a factory name takes that one's place. A pipe or a device
// in the user's folder is no patch.
func List() []Entry {
	var entries []Entry
	for _, name := range patches.Names() {
		entries = append(entries, Entry{Name: name})
	}
	factory := len(entries)
	for _, own := range userEntries() {
		if i := slices.IndexFunc(entries[:factory], named(own.Name)); i >= 0 {
			entries[i] = own
		} else {
			entries = append(entries, own)
		}
	}
	return entries
}

func userEntries() (entries []Entry) {
	folder, err := UserFolder()
	if err != nil {
		return nil
	}
	files, _ := os.ReadDir(folder) // most users have none
	for _, file := range files {
		name, path := file.Name(), filepath.Join(folder, file.Name())
		if isPatchFile(name) && !file.IsDir() && !strings.HasPrefix(name, ".") && !text.IsSpecial(path) {
			entries = append(entries, Entry{Name: name[:len(name)-len(extension)], Path: path})
		}
	}
	return entries
}

func isPatchFile(name string) bool { return strings.EqualFold(filepath.Ext(name), extension) }

func named(name string) func(Entry) bool {
	return func(e Entry) bool { return strings.EqualFold(e.Name, name) }
}

// Find looks for a patch. Anything with a folder in it or ending in .toml is a
// path. Other words are names, in any letter case, and failing that files.
func Find(name string) (Entry, error) {
	file := Entry{Name: name, Path: name, given: true}
	if folder, _ := filepath.Split(name); folder != "" || isPatchFile(name) {
		return file, nil
	}
	entries := List()
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name
	}
	for _, i := range []int{slices.Index(names, name), slices.IndexFunc(entries, named(name))} {
		if i >= 0 {
			return entries[i], nil
		}
	}
	if info, err := os.Stat(name); err == nil && !info.IsDir() {
		return file, nil
	}
	if _, err := UserPath(name); errors.Is(err, text.ErrNotRegular) {
		return Entry{}, fmt.Errorf("%w %q; in your folder, %w", ErrUnknown, name, err)
	}
	advice := "`sideband patches` lists them"
	if nearest := text.Nearest(name, names); nearest != "" {
		advice = fmt.Sprintf("did you mean %q? %s", nearest, advice)
	}
	return Entry{}, fmt.Errorf("%w %q; %s", ErrUnknown, name, advice)
}

// Load reads the patch.
func (e Entry) Load() (*patch.Patch, error) {
	if e.Path == "" {
		return patches.Load(e.Name)
	}
	data, err := e.read()
	if err != nil {
		return nil, err
	}
	return patch.Parse(e.Path, data)
}

func (e Entry) read() ([]byte, error) {
	if e.given {
		return text.ReadFile(e.Path, maxTextBytes)
	}
	return text.ReadRegularFile(e.Path, maxTextBytes)
}

// Text returns the patch as it was written, comments and all.
func (e Entry) Text() (string, error) {
	if e.Path == "" {
		data, err := patches.Text(e.Name)
		return string(data), err
	}
	data, err := e.read()
	return text.Decode(data), err
}

// IsSongName reports whether play takes an argument for a MIDI file, and so not for a patch.
func IsSongName(name string) bool {
	lower := strings.ToLower(name)
	return strings.HasSuffix(lower, ".mid") || strings.HasSuffix(lower, ".midi")
}

// IsEmpty reports whether this is a file in the user's folder with nothing in
// it. That is a valid patch, a plain sine, but far more often it is what a
// shell's > has left.
func (e Entry) IsEmpty() bool {
	if e.Path == "" || e.given {
		return false
	}
	if info, err := os.Stat(e.Path); err == nil && info.Size() == 0 {
		return true // and not read, since it may be about to be written
	}
	written, err := e.Text()
	return err == nil && strings.TrimSpace(written) == ""
}

// Factory returns the factory's patch of this name, if there is one.
func (e Entry) Factory() (factory Entry, ok bool) {
	for _, name := range patches.Names() {
		if named(name)(e) {
			return Entry{Name: name}, true
		}
	}
	return Entry{}, false
}

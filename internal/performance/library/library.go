// Package library finds patches, setups and controller profiles by name or path: the
// factory's, and those that the user keeps in their configuration folder.
package library

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

const extension = ".toml"

// An Entry is a sound, which is a patch or a setup, that has been found but not yet read.
type Entry struct {
	Name string // what to call it on the command line
	Path string // empty for one of the factory's
	// Bank and Program, both from 0, choose it over MIDI. Only [List] gives them.
	Bank, Program int

	// given is set when the user gave the path, which alone may then be a pipe.
	given bool
}

// UserFolder is where the user's patches and setups are kept. It need not exist.
func UserFolder() (string, error) { return configFolder("patches") }

func configFolder(name string) (string, error) {
	config, err := os.UserConfigDir()
	if err != nil {
		return "", err
	}
	return filepath.Join(config, "sideband", name), nil
}

// UserFiles lists the TOML files in the user's folder, whatever they hold.
func UserFiles() []Entry { return filesIn(UserFolder) }

// filesIn lists a folder's TOML files, as [PathsIn] does.
func filesIn(locate func() (string, error)) (entries []Entry) {
	for _, path := range PathsIn(locate, isTOML) {
		entries = append(entries, Entry{Name: NameOf(path), Path: path})
	}
	return entries
}

// PathsIn lists a folder's files whose names are wanted, less any hidden file, pipe or device, by name in any letter case.
func PathsIn(locate func() (string, error), isWanted func(fileName string) bool) (paths []string) {
	folder, err := locate()
	if err != nil {
		return nil
	}
	files, _ := os.ReadDir(folder) // most users have none
	for _, file := range files {
		name, path := file.Name(), filepath.Join(folder, file.Name())
		if isWanted(name) && !file.IsDir() && !strings.HasPrefix(name, ".") && (file.Type().IsRegular() || !text.IsSpecial(path)) {
			paths = append(paths, path)
		}
	}
	slices.SortStableFunc(paths, func(a, b string) int { return strings.Compare(strings.ToLower(NameOf(a)), strings.ToLower(NameOf(b))) })
	return paths
}

func isTOML(name string) bool { return strings.EqualFold(filepath.Ext(name), extension) }

func named(name string) func(Entry) bool {
	return func(e Entry) bool { return strings.EqualFold(e.Name, name) }
}

// File is what errors call the entry's text.
func (e Entry) File() string { return cmp.Or(e.Path, e.Name+extension) }

// Read returns the entry's file as it is stored.
func (e Entry) Read() ([]byte, error) {
	if e.Path == "" {
		return readFactory(e.Name)
	}
	read := text.ReadRegularFile
	if e.given {
		read = text.ReadFile
	}
	data, err := read(e.Path, stagefile.MaxFileBytes)
	return data, SuggestExtension(err, e.Path, extension)
}

func readFactory(name string) ([]byte, error) {
	if slices.Contains(factorySetupNames(), name) {
		return factorySetups.ReadFile("setups/" + name + extension)
	}
	return patches.Text(name)
}

// Text returns the entry as it was written, comments and all.
func (e Entry) Text() (string, error) {
	data, err := e.Read()
	return text.Decode(data), err
}

// Load reads the entry as a patch, and refuses any other kind of file.
func (e Entry) Load() (*patch.Patch, error) {
	data, err := e.Read()
	if err != nil {
		return nil, err
	}
	if kind := stagefile.KindOf(data); kind != stagefile.KindPatch {
		return nil, fmt.Errorf("%s is a %v; only a single patch will do here", text.Printable(e.File()), kind)
	}
	return patch.Parse(e.File(), data)
}

// isSound is false for a set list or a profile. A file that cannot be read counts as a broken sound.
func (e Entry) isSound() bool {
	if e.hasNoBytes() {
		return true
	}
	data, _ := e.Read()
	kind := stagefile.KindOf(data)
	return kind == stagefile.KindPatch || kind == stagefile.KindSetup
}

// IsSongName reports whether a name ends as a MIDI file's does, and so is neither a patch nor a WAV file.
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
	if e.hasNoBytes() {
		return true
	}
	written, err := e.Text()
	return err == nil && strings.TrimSpace(written) == ""
}

// hasNoBytes does not read the file, which may be a shell's > that is about to be written.
func (e Entry) hasNoBytes() bool {
	info, err := os.Stat(e.Path)
	return err == nil && info.Size() == 0
}

// Factory returns the factory's patch or setup of this name, if there is one.
func (e Entry) Factory() (factory Entry, ok bool) {
	entries := factoryEntries()
	if i := slices.IndexFunc(entries, named(e.Name)); i >= 0 {
		return Entry{Name: entries[i].Name}, true
	}
	return Entry{}, false
}

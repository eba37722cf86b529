package library

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
)

// ErrUnknown is wrapped by the error for a name that no sound has.
var ErrUnknown = errors.New("no patch is named")

// Find looks for a sound. Anything with a folder in it or ending in .toml is a
// path. Other words are names, in any letter case, and failing that files.
func Find(name string) (Entry, error) {
	return new(Finder).find(Entry{Name: name, Path: name, given: true})
}

// FindListed is Find for a name from a page or an imported file. It finds only the
// factory's sounds and those in the user's folder, and never takes the name for a path.
func FindListed(name string) (Entry, error) {
	if IsPath(name) {
		return Entry{}, fmt.Errorf("%q is a path, and only the name of a sound in the library will do", text.Printable(name))
	}
	if entry, ok := new(Finder).listedAs(name); ok {
		return entry, nil
	}
	return Entry{}, fmt.Errorf("the library has no sound named %q", text.Printable(name))
}

// A Finder looks for many sounds, and lists the user's folder only once. The zero value is ready.
type Finder struct {
	own    []Entry
	listed bool
}

// FactoryFinder returns a Finder that passes over the user's folder.
func FactoryFinder() Finder { return Finder{listed: true} }

// FindFrom is Find for a name that is written in a file. A path is as in [PathFrom], and must not be a pipe.
func (f *Finder) FindFrom(file, name string) (Entry, error) {
	return f.find(Entry{Name: name, Path: PathFrom(file, name)})
}

// IsPath reports whether a word can only be a path, and not a name.
func IsPath(name string) bool {
	folder, _ := filepath.Split(name)
	return folder != "" || isTOML(name)
}

// find takes the entry that a word is if it names a file.
func (f *Finder) find(file Entry) (Entry, error) {
	if IsPath(file.Name) {
		return file, nil
	}
	if entry, ok := f.listedAs(file.Name); ok {
		return entry, nil
	}
	if IsFile(file.Path) {
		return file, nil
	}
	if _, err := UserPath(file.Name); errors.Is(err, text.ErrNotRegular) {
		return Entry{}, fmt.Errorf("%w %q; in your folder, %w", ErrUnknown, file.Name, err)
	}
	if IsFile(file.Path + extension) {
		return Entry{}, fmt.Errorf("%w %q; did you mean the file %q?", ErrUnknown, file.Name, file.Name+extension)
	}
	advice := "`sideband patches` lists them"
	if nearest := text.Nearest(file.Name, namesOf(append(Factory(), f.own...))); nearest != "" {
		advice = fmt.Sprintf("did you mean %q? %s", nearest, advice)
	}
	return Entry{}, fmt.Errorf("%w %q; %s", ErrUnknown, file.Name, advice)
}

// listedAs looks in the user's folder, and then among the factory's sounds.
func (f *Finder) listedAs(name string) (Entry, bool) {
	if !f.listed {
		f.own, f.listed = UserFiles(), true
	}
	factory, inFactory := Entry{Name: name}.Factory()
	if entry, ok := lookUp(f.own, name); ok && (!inFactory || entry.isSound()) {
		return entry, true
	}
	return factory, inFactory
}

// lookUp prefers the entry that has a name in the same letter case.
func lookUp(entries []Entry, name string) (Entry, bool) {
	for _, i := range []int{slices.Index(namesOf(entries), name), slices.IndexFunc(entries, named(name))} {
		if i >= 0 {
			return entries[i], true
		}
	}
	return Entry{}, false
}

func namesOf(entries []Entry) []string {
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name
	}
	return names
}

// SuggestExtension adds to an error that a path is not there, if that is for want of an extension.
func SuggestExtension(err error, path, extension string) error {
	if errors.Is(err, fs.ErrNotExist) && IsFile(path+extension) {
		return fmt.Errorf("%s: there is no such file; did you mean %q?", text.Printable(path), filepath.Base(path)+extension)
	}
	return err
}

// IsFile reports whether a path leads to anything but a folder.
func IsFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}

// PathFrom returns where a path leads that is written in a file. One that starts with ~/ is in the user's home.
// Any other is relative to the file or, if nothing is there and the file is a link, to what that leads to.
func PathFrom(file, path string) string {
	if rest, inHome := strings.CutPrefix(filepath.ToSlash(path), "~/"); inHome {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, rest)
		}
	}
	if filepath.IsAbs(path) {
		return path
	}
	beside := filepath.Join(filepath.Dir(file), path)
	if IsFile(beside) {
		return beside
	}
	if target, err := filepath.EvalSymlinks(file); err == nil {
		if besideTarget := filepath.Join(filepath.Dir(target), path); IsFile(besideTarget) {
			return besideTarget
		}
	}
	return beside
}

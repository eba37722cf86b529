package library

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/atomicfile"
	"github.com/sideband-synth/sideband/internal/base/text"
)

// Nothing in this file writes over a file, even one that another program has only just made.

// Folder is Sideband's own, which holds the user's folder and the config file. It need not exist.
func Folder() (string, error) { return configFolder("") }

// RecordingFolder has the takes that the editor starts.
func RecordingFolder() (string, error) { return configFolder("recordings") }

// TrashFolder has the sounds that were deleted or replaced. It lies within the
// user's folder, so that the two are on one disk even if that folder is a link.
func TrashFolder() (string, error) { return configFolder(filepath.Join("patches", "trash")) }

// Create writes a new file all at once.
func Create(path string, contents []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return explain("write", path, err)
	}
	draft := filepath.Join(filepath.Dir(path), ".sideband-"+rand.Text())
	defer func() { _ = os.Remove(draft) }()
	if err := atomicfile.Write(draft, contents); err != nil {
		return explain("write", path, err)
	}
	return Move(draft, path)
}

// Move gives a file a path that nothing has.
func Move(from, to string) error {
	if err := os.MkdirAll(filepath.Dir(to), 0o777); err != nil {
		return explain("write", to, err)
	}
	if err := atomicfile.Move(from, to); err != nil {
		return explain("write", to, err)
	}
	return nil
}

func explain(verb, path string, err error) error {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return fmt.Errorf("cannot %s %s: %w", verb, text.Printable(path), err)
}

// A Trashed is a file in the trash, and the path that it had.
type Trashed struct{ Path, From string }

func placeInTrash(from string) (Trashed, error) {
	folder, err := TrashFolder()
	return Trashed{Path: unusedIn(folder, FileName(NameOf(from)), nil), From: from}, err
}

// Trash moves a file of the user's folder to the trash.
func Trash(path string) (Trashed, error) {
	trashed, err := placeInTrash(path)
	if err != nil {
		return Trashed{}, err
	}
	return trashed, Move(path, trashed.Path)
}

// WriteToTrash keeps a text that has no file, or is about to lose it, as if it had been deleted from a path.
func WriteToTrash(path string, contents []byte) (Trashed, error) {
	trashed, err := placeInTrash(path)
	if err != nil {
		return Trashed{}, err
	}
	return trashed, Create(trashed.Path, contents)
}

// Restore moves the file back, and returns its path. It takes another name if a newer file has its own.
func (t Trashed) Restore() (path string, err error) {
	if _, err := os.Lstat(t.Path); errors.Is(err, fs.ErrNotExist) {
		return "", fmt.Errorf("%s is no longer in the trash", text.Printable(NameOf(t.From)))
	}
	path = t.From
	if _, err := os.Lstat(path); err == nil || slices.ContainsFunc(UserFiles(), named(NameOf(path))) {
		if path, err = UnusedPath(NameOf(path)); err != nil {
			return "", err
		}
	}
	return path, Move(t.Path, path)
}

// Package atomicfile replaces a file all at once or not at all: a write that
// fails or is abandoned leaves the old file as it was, and nothing beside it.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

const (
	newFileMode = 0o666 // before the umask
	maxSymlinks = 40    // as Linux allows
)

// A File is a draft that takes the place of its path on Commit. A device or a
// FIFO cannot be replaced, so there the bytes go straight through.
// One goroutine uses it.
type File struct {
	file      *os.File
	path      string // as the caller gave it, for errors
	target    string // what Commit replaces; empty when writing straight through
	draft     string // the draft's name, while it has one
	replacing bool
}

// Create starts a draft of path. A symbolic link is followed and stays a link,
// and a file that exists keeps its permissions.
func Create(path string) (*File, error) {
	f := &File{path: path}
	if err := f.open(); err != nil {
		f.Discard()
		return nil, f.explain(err)
	}
	return f, nil
}

func (f *File) open() error {
	old, err := os.Stat(f.path)
	if errors.Is(err, fs.ErrNotExist) {
		return f.openDraft(followLinks(f.path))
	}
	if err != nil {
		return err
	}
	// A rename would ignore the old file's write protection; opening it does not.
	if f.file, err = os.OpenFile(f.path, os.O_WRONLY, 0); err != nil {
		return err
	}
	if !old.Mode().IsRegular() {
		return nil
	}
	target := followLinks(f.path)
	named, _ := os.Stat(target)
	stdout, _ := os.Stdout.Stat()
	if !os.SameFile(old, named) || os.SameFile(old, stdout) {
		return f.file.Truncate(0) // whoever gave us /dev/fd/N holds this very file
	}
	_ = f.file.Close()
	if err := f.openDraft(target); err != nil {
		return err
	}
	f.replacing = true
	copyOwner(f.file, old)
	_ = f.file.Chmod(old.Mode().Perm()) // some file systems have no permissions
	return nil
}

func (f *File) openDraft(target string) (err error) {
	f.target = target
	folder, _ := filepath.Split(target)
	if f.file, err = openUnnamed(folder + "."); err == nil {
		return nil
	}
	draft := draftName(target)
	if f.file, err = os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, newFileMode); err == nil {
		f.draft = draft
	}
	return err
}

// Write appends to the draft.
func (f *File) Write(data []byte) (int, error) {
	n, err := f.file.Write(data)
	return n, f.explain(err)
}

// Rewrite replaces the first bytes written. It does nothing where they have
// gone beyond reach, as in a FIFO.
func (f *File) Rewrite(start []byte) error {
	if info, err := f.file.Stat(); err != nil || !info.Mode().IsRegular() {
		return f.explain(err)
	}
	_, err := f.file.WriteAt(start, 0)
	return f.explain(err)
}

// Commit puts the draft in place.
func (f *File) Commit() error {
	defer f.Discard()
	return f.explain(f.commit())
}

func (f *File) commit() error {
	if f.target == "" {
		return f.file.Close()
	}
	if f.replacing { // the old bytes go only once the new ones are safe
		if err := f.file.Sync(); err != nil {
			return err
		}
	}
	if f.draft == "" {
		f.draft = draftName(f.target)
		if err := giveName(f.file, f.draft); err != nil {
			return err
		}
	}
	if err := f.file.Close(); err != nil {
		return err
	}
	return os.Rename(f.draft, f.target)
}

// Discard drops the draft. After Commit it does nothing, so it can be deferred.
func (f *File) Discard() {
	_ = f.file.Close()
	if f.draft != "" {
		_ = os.Remove(f.draft)
		f.draft = ""
	}
}

// explain names the caller's path in place of the draft's.
func (f *File) explain(err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("cannot write %s: %w", f.path, err)
}

func draftName(target string) string {
	folder, _ := filepath.Split(target)
	return folder + ".sideband-" + rand.Text()
}

// followLinks returns the name that path leads to, which need not exist yet.
// It cleans nothing, because ".." after a linked folder is not lexical.
func followLinks(path string) string {
	for range maxSymlinks {
		link, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(link) {
			folder, _ := filepath.Split(path)
			link = folder + link
		}
		path = link
	}
	return path
}

// Write replaces path with data.
func Write(path string, data []byte) error {
	f, err := Create(path)
	if err != nil {
		return err
	}
	defer f.Discard()
	if _, err := f.Write(data); err != nil {
		return err
	}
	return f.Commit()
}

// Package atomicfile replaces a file all at once or not at all: a write that
// fails or is abandoned leaves the old file as it was, and nothing beside it.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/sideband-synth/sideband/internal/base/overwrite"
)

const (
	newFileMode = 0o666 // before the umask
	maxSymlinks = 40    // as Linux allows
)

// A File is a draft that takes the place of its path on Commit. A device, a FIFO
// or standard output cannot be replaced, so there the bytes go straight through.
// One goroutine uses it.
type File struct {
	file      *os.File
	path      string // as the caller gave it, for errors
	target    string // what Commit replaces; empty when writing straight through
	draft     string // the draft's name, while it has one
	replacing bool
	revising  bool // the file may be one that was read
	written   int64
}

// Create starts a draft of path. A symbolic link is followed and stays a link,
// and a file that exists keeps its permissions. A file that the command has
// read gives an *overwrite.Error, now or on Commit. The path overwrite.Stdout
// is standard output on every system, from wherever that has got to.
func Create(path string) (*File, error) {
	f := &File{path: path}
	if err := f.start(); err != nil {
		return nil, err
	}
	return f, nil
}

func (f *File) start() error {
	if err := f.checkUnread(); err != nil {
		return err
	}
	err := f.open()
	if err != nil {
		f.Discard()
	}
	return f.explain(err)
}

func (f *File) checkUnread() error {
	if f.revising {
		return nil
	}
	return overwrite.Check(f.path)
}

func (f *File) open() (err error) {
	if f.path == overwrite.Stdout {
		f.file, err = openStdout()
		return err
	}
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
	f.written += int64(n)
	return n, f.explain(err)
}

// Rewrite replaces the first bytes written. It does nothing where they have
// gone beyond reach, as in a FIFO.
func (f *File) Rewrite(start []byte) error {
	// Under wine, a file that a Unix shell opened has no Stat, and can be rewritten all the same.
	if info, err := f.file.Stat(); err == nil && !info.Mode().IsRegular() {
		return nil
	}
	if f.path == overwrite.Stdout {
		end, err := f.file.Seek(0, io.SeekCurrent)
		if err == nil {
			err = writeStdoutAt(f.file, start, end-f.written)
		}
		return f.explain(err)
	}
	_, err := f.file.WriteAt(start, 0)
	return f.explain(err)
}

// Commit puts the draft in place.
func (f *File) Commit() error {
	defer f.Discard()
	if err := f.checkUnread(); err != nil {
		return err
	}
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
	return fmt.Errorf("cannot write %s: %w", Name(f.path), err)
}

// Name is what a message calls path.
func Name(path string) string {
	if path == overwrite.Stdout {
		return "standard output"
	}
	return path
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

// SameTarget reports whether two paths would be written to one file, which need not exist yet.
func SameTarget(a, b string) bool {
	folderA, nameA := filepath.Split(followLinks(a))
	folderB, nameB := filepath.Split(followLinks(b))
	return overwrite.Same(a, b) || nameA == nameB && overwrite.Same(folderA+".", folderB+".")
}

// Write replaces path with data.
func Write(path string, data []byte) error { return (&File{path: path}).writeAll(data) }

// Revise is Write for a file that the user has edited and asked to save, and
// so may have been read.
func Revise(path string, data []byte) error {
	return (&File{path: path, revising: true}).writeAll(data)
}

func (f *File) writeAll(data []byte) error {
	if err := f.start(); err != nil {
		return err
	}
	defer f.Discard()
	if _, err := f.Write(data); err != nil {
		return err
	}
	return f.Commit()
}

package record

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/sideband-synth/sideband/internal/base/atomicfile"
	"github.com/sideband-synth/sideband/internal/base/text"
)

// Files names the files of a take. Either may be "".
type Files struct{ WAV, MIDI string }

const freshName = "sideband-2006-01-02-150405"

// FreshFiles returns two names that differ only in their endings, and that no file has. They are in
// the current folder or, where that cannot be written, in the home folder.
func FreshFiles(now time.Time) Files {
	first := now.Format(freshName)
	if home, err := os.UserHomeDir(); err == nil && checkWritable(unused(first), false) != nil {
		first = filepath.Join(home, first)
	}
	return freshFrom(first)
}

// FreshFilesIn is FreshFiles for a given folder, which it makes if need be.
func FreshFilesIn(folder string, now time.Time) (Files, error) {
	return freshFrom(filepath.Join(folder, now.Format(freshName))), os.MkdirAll(folder, 0o777)
}

func freshFrom(first string) Files {
	for n, stem := 2, first; ; n++ {
		if files := (Files{stem + ".wav", stem + ".mid"}); !slices.ContainsFunc(files.paths(), exists) {
			return files
		}
		stem = fmt.Sprintf("%s-%d", first, n)
	}
}

// String lists the files in a form that is safe to print.
func (f Files) String() string { return text.Printable(strings.Join(f.paths(), " and ")) }

func (f Files) paths() []string {
	return slices.DeleteFunc([]string{f.WAV, f.MIDI}, func(path string) bool { return path == "" })
}

func (f Files) checkWritable(replace bool) error {
	paths := f.paths()
	if len(paths) == 2 && atomicfile.SameTarget(f.WAV, f.MIDI) {
		return fmt.Errorf("cannot record to %s: they are one file", f)
	}
	for _, path := range paths {
		if err := checkWritable(path, replace); err != nil {
			return err
		}
	}
	return nil
}

// An ExistsError says that a take would replace a file. It matches fs.ErrExist.
type ExistsError struct{ Path string }

func (e *ExistsError) Error() string {
	return fmt.Sprintf("cannot record to %s: %v", e.Path, fs.ErrExist)
}
func (e *ExistsError) Unwrap() error { return fs.ErrExist }

func checkWritable(path string, replace bool) error {
	if exists(path) && !replace {
		return &ExistsError{path}
	}
	if info, err := os.Stat(path); err == nil && info.Mode()&fs.ModeNamedPipe != 0 {
		return fmt.Errorf("cannot record to %s: it is a pipe, and a take's file is rewritten as it grows", path)
	}
	draft, err := atomicfile.Create(path)
	if err == nil {
		draft.Discard()
	}
	return err
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// unused returns path, or if that is taken the same with a number.
func unused(path string) string {
	extension := filepath.Ext(path)
	stem := strings.TrimSuffix(path, extension)
	for n := 2; exists(path); n++ {
		path = fmt.Sprintf("%s-%d%s", stem, n, extension)
	}
	return path
}

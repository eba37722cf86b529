package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/sideband-synth/sideband/internal/base/overwrite"
)

// ErrNotRegular is the refusal of a pipe, a device or a socket.
var ErrNotRegular = errors.New("this is a pipe, a device or a socket, and not a file")

// Open opens one of the user's files to read, and protects it from being
// overwritten by this command. Like any reader, it waits for a FIFO's writer.
func Open(path string) (*os.File, error) { return open(path, os.O_RDONLY) }

func open(path string, flags int) (*os.File, error) {
	if err := overwrite.Protect(path); err != nil {
		return nil, err
	}
	return os.OpenFile(path, flags, 0)
}

func openRegular(path string) (*os.File, error) {
	if IsSpecial(path) {
		return nil, ErrNotRegular
	}
	return open(path, os.O_RDONLY|noWait) // should it have become a FIFO just now
}

// IsSpecial reports whether path leads to a pipe, a device or a socket, where
// a reader may wait for ever. The null device counts as an empty file.
func IsSpecial(path string) bool {
	info, err := os.Stat(path)
	if err != nil || info.Mode()&(fs.ModeNamedPipe|fs.ModeDevice|fs.ModeSocket) == 0 {
		return false
	}
	null, err := os.Stat(os.DevNull)
	return err != nil || !os.SameFile(info, null)
}

// ReadFile returns a file's contents, or refuses it if it holds more than
// limitBytes. It never reads further than that, so an endless device is refused
// too. Errors start with the path, and match fs.ErrNotExist and its like.
func ReadFile(path string, limitBytes int64) ([]byte, error) {
	b, err := readWithin(Open, path, limitBytes)
	return b, explain(path, err)
}

// ReadRegularFile is ReadFile for a file that the user did not name, or that is
// read a second time. It never waits: a pipe and its like give ErrNotRegular.
func ReadRegularFile(path string, limitBytes int64) ([]byte, error) {
	b, err := readWithin(openRegular, path, limitBytes)
	return b, explain(path, err)
}

func explain(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: %w", Printable(path), err)
}

func readWithin(open func(string) (*os.File, error), path string, limitBytes int64) ([]byte, error) {
	f, err := open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	info, err := f.Stat()
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("this is a folder; name a file inside it")
	case info.Size() > limitBytes:
		return nil, TooLarge(limitBytes)
	}
	contents := bytes.NewBuffer(make([]byte, 0, max(info.Size(), 0)+bytes.MinRead))
	size, err := contents.ReadFrom(io.LimitReader(f, limitBytes+1))
	if size > limitBytes {
		return nil, TooLarge(limitBytes)
	}
	if err != nil {
		return nil, err
	}
	return contents.Bytes(), nil
}

// TooLarge is the refusal of a file that holds more than limitBytes.
func TooLarge(limitBytes int64) error {
	size, unit := limitBytes, "bytes"
	for _, larger := range []string{"KiB", "MiB", "GiB"} {
		if size == 0 || size%1024 != 0 {
			break
		}
		size, unit = size/1024, larger
	}
	return fmt.Errorf("the file is larger than the limit of %d %s", size, unit)
}

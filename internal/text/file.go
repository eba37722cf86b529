package text

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// ReadFile returns a file's contents, or refuses it if it holds more than
// limitBytes. It never reads further than that, so an endless device is refused
// too. Errors start with the path, and match fs.ErrNotExist and its like.
func ReadFile(path string, limitBytes int64) ([]byte, error) {
	b, err := readWithin(path, limitBytes)
	if err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		return nil, fmt.Errorf("%s: %w", Printable(path), err)
	}
	return b, nil
}

func readWithin(path string, limitBytes int64) ([]byte, error) {
	f, err := os.Open(path)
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
	return contents.Bytes(), err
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

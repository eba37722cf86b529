package atomicfile

import (
	"errors"
	"os"
)

// Begin is Write for a file that is to grow in place, as a recording does. It returns the file, open for writing.
func Begin(path string, contents []byte) (*os.File, error) {
	if err := Write(path, contents); err != nil {
		return nil, err
	}
	return os.OpenFile(path, os.O_WRONLY, 0)
}

// SyncFolder makes the names in a folder outlast a power cut. Not every system can.
func SyncFolder(path string) error {
	folder, err := os.Open(path)
	if err != nil {
		return err
	}
	return errors.Join(folder.Sync(), folder.Close())
}

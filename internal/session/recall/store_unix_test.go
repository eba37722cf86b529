//go:build unix

package recall

import (
	"errors"
	"os"
	"syscall"
)

func init() {
	damages["a FIFO"] = func(path string) error { return errors.Join(os.Remove(path), syscall.Mkfifo(path, 0o600)) }
	damages["a loop"] = func(path string) error { return errors.Join(os.Remove(path), os.Symlink(path, path)) }
	if os.Getuid() != 0 { // who may read anything
		damages["unreadable"] = func(path string) error { return os.Chmod(path, 0) }
	}
}

package atomicfile

import (
	"errors"
	"io"
	"os"

	"golang.org/x/sys/windows"

	"github.com/sideband-synth/sideband/internal/base/overwrite"
)

// openStdout returns a handle of its own, which may be closed.
func openStdout() (*os.File, error) {
	var handle windows.Handle
	self := windows.CurrentProcess()
	err := windows.DuplicateHandle(self, windows.Stdout, self, &handle, 0, false, windows.DUPLICATE_SAME_ACCESS)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(handle), overwrite.Stdout), nil
}

// writeStdoutAt fails on a handle that writes only at the end, which cmd's >> does not give.
func writeStdoutAt(stdout *os.File, data []byte, offset int64) error {
	size, err := stdout.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	if _, err := stdout.WriteAt(data, offset); err != nil {
		return err
	}
	if now, err := stdout.Seek(0, io.SeekEnd); err != nil || now == size {
		return err
	}
	return errors.New("it can only be added to, so its header is unfinished; use > or a pipe")
}

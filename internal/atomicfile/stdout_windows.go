package atomicfile

import (
	"os"

	"golang.org/x/sys/windows"

	"github.com/sideband-synth/sideband/internal/overwrite"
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

func writeStdoutAt(stdout *os.File, data []byte, offset int64) error {
	_, err := stdout.WriteAt(data, offset)
	return err
}

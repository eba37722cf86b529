//go:build unix

package atomicfile

import (
	"os"

	"golang.org/x/sys/unix"

	"github.com/sideband-synth/sideband/internal/base/overwrite"
)

// openStdout returns a descriptor of its own, which may be closed, and on which
// a broken pipe is an error and not a signal.
func openStdout() (*os.File, error) {
	descriptor, err := unix.FcntlInt(uintptr(unix.Stdout), unix.F_DUPFD_CLOEXEC, unix.Stderr+1)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(descriptor), overwrite.Stdout), nil
}

// writeStdoutAt opens the file anew where it can, since the descriptor that a
// shell's >> gives writes only at the end.
func writeStdoutAt(stdout *os.File, data []byte, offset int64) error {
	if again, err := os.OpenFile(overwrite.Stdout, os.O_WRONLY, 0); err == nil {
		defer func() { _ = again.Close() }()
		stdout = again
	}
	_, err := stdout.WriteAt(data, offset)
	return err
}

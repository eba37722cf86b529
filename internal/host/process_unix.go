//go:build unix

package host

import (
	"os"
	"syscall"

	"golang.org/x/sys/unix"
)

// ownGroup keeps the terminal's Ctrl-C and Ctrl-Z from reaching the child.
func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

// claimStdout returns the pipe to the parent, and sends whatever the sound
// libraries print on standard output to standard error instead.
func claimStdout() (*os.File, error) {
	pipe, err := unix.FcntlInt(uintptr(unix.Stdout), unix.F_DUPFD_CLOEXEC, 0)
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(pipe), "pipe"), unix.Dup2(unix.Stderr, unix.Stdout)
}

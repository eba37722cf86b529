//go:build unix

package plugin

import (
	"os"
	"os/signal"
	"syscall"
)

// The descriptors that the plugin passes on.
const socketDescriptor, memoryDescriptor = 3, 4

// Inherit takes what the plugin has given this process, and keeps it from the programs that this one starts.
func Inherit() (socket, memory *os.File) {
	signal.Ignore(syscall.SIGPIPE) // a DAW's log that closes must not end the sound
	syscall.CloseOnExec(socketDescriptor)
	syscall.CloseOnExec(memoryDescriptor)
	_ = syscall.SetNonblock(socketDescriptor, true) // so that Close ends a read
	return os.NewFile(socketDescriptor, "plugin"), os.NewFile(memoryDescriptor, "plugin memory")
}

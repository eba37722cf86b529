package jacktest

import (
	"os/exec"
	"syscall"
)

// dieWithParent keeps a test that is killed from leaving its server to the next test.
func dieWithParent(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGTERM} }

package match

import (
	"os/exec"
	"syscall"

	"golang.org/x/sys/windows"
)

func startInBackground(cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: windows.BELOW_NORMAL_PRIORITY_CLASS | windows.CREATE_NEW_PROCESS_GROUP}
	return cmd.Start()
}

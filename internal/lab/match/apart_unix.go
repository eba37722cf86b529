//go:build unix

package match

import (
	"os/exec"
	"syscall"
)

// niceness leaves a match about a third of what another program gets, when the two want one processor.
const niceness = 5

// startInBackground gives the child a process group, because only that names all its threads on Linux.
func startInBackground(cmd *exec.Cmd) error {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := cmd.Start(); err != nil {
		return err
	}
	_ = syscall.Setpriority(syscall.PRIO_PGRP, cmd.Process.Pid, niceness) // it fails if the priority is lower already
	return nil
}

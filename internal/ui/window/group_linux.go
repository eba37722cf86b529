package window

import (
	"errors"
	"os"
	"os/exec"
	"syscall"

	"golang.org/x/sys/unix"
)

// giveOwnGroup makes the process the leader of a group, which WebKit's children join.
func giveOwnGroup(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} }

// killGroupAfterExit waits for a group's leader to end, and kills what it has left behind.
// It does not reap the leader, so the group's number cannot have passed to another program.
func killGroupAfterExit(leader *os.Process) {
	var err error = unix.EINTR
	for errors.Is(err, unix.EINTR) {
		err = unix.Waitid(unix.P_PID, leader.Pid, new(unix.Siginfo), unix.WEXITED|unix.WNOWAIT, nil)
	}
	if err == nil {
		_ = unix.Kill(-leader.Pid, unix.SIGKILL)
	}
}

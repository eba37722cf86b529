//go:build !linux

package window

import (
	"os"
	"os/exec"
)

// Only Linux shows a window, so no other system has a group of processes to look after.

func giveOwnGroup(*exec.Cmd) {}

func killGroupAfterExit(*os.Process) {}

//go:build unix

package browser

import (
	"os/exec"
	"runtime"
	"syscall"
)

// opener has a session of its own, so that Ctrl-C does not end the browser, and one for text cannot take the terminal.
func opener(url string) *exec.Cmd {
	cmd := exec.Command("xdg-open", url)
	if runtime.GOOS == "darwin" {
		cmd = exec.Command("open", url)
	}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	return cmd
}

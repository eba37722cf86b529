//go:build unix && !linux

package jacktest

import "os/exec"

// dieWithParent does nothing: only Linux can tell a child that its parent has died.
func dieWithParent(*exec.Cmd) {}

//go:build !linux

package host

import (
	"errors"
	"os/exec"
)

func (*Plugin) attach(*exec.Cmd) {}

func openPlugin(int) (output, error) { return nil, errors.New("the plugin runs only on Linux") }

//go:build unix

package midiin

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/sideband-synth/sideband/engine"
)

func TestAPathIsWaitedForAndKeepsItsRunningStatusWhileItIsOff(t *testing.T) {
	path := filepath.Join(t.TempDir(), "keys")
	in, e := listenTo(t, "none")
	check(t, in.Choose([]string{path}))
	check(t, syscall.Mkfifo(path, 0o600))
	awaitChoice(t, in, func(c Choice) bool { return c.Spec == path && c.Present })
	keys, err := os.OpenFile(path, os.O_WRONLY, 0)
	check(t, err)
	defer func() { _ = keys.Close() }()

	_, err = keys.Write([]byte{0x90, 60, 100})
	check(t, err)
	e.want(t, firstSource, engine.NoteOn(1, 60, 100))
	check(t, in.Choose([]string{"none"}))
	e.want(t, firstSource, engine.Release(firstSource))
	if names := in.Names(); len(names) > 0 {
		t.Errorf("%q is still an input", names)
	}
	check(t, in.Choose([]string{path}))
	_, err = keys.Write([]byte{62, 100})
	check(t, err)
	e.want(t, firstSource, engine.NoteOn(1, 62, 100))
}

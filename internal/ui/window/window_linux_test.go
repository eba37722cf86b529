//go:build cgo

package window

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

const editorURL = "http://127.0.0.1:1/?secret=HUSH"

// stuckVariable names a file. It has the window's process start a child, write that child's ID there, and hang.
const stuckVariable = "SIDEBAND_TEST_STUCK_WINDOW"

func TestMain(m *testing.M) {
	if len(os.Args) < 2 || os.Args[1] != Subcommand {
		os.Exit(m.Run())
	}
	serve := Serve
	if os.Getenv(stuckVariable) != "" {
		serve = serveStuck
	}
	if err := serve(); err != nil {
		fmt.Fprintln(os.Stderr, err)
	}
}

func serveStuck() error {
	child := exec.Command("sleep", "60")
	if err := child.Start(); err != nil {
		return err
	}
	if err := os.WriteFile(os.Getenv(stuckVariable), []byte(strconv.Itoa(child.Process.Pid)), 0o600); err != nil {
		return err
	}
	if _, err := os.NewFile(replyDescriptor, "replies").WriteString("{}"); err != nil {
		return err
	}
	return child.Wait()
}

func openStuck(t *testing.T) (w *Window, childID string) {
	file := filepath.Join(t.TempDir(), "child")
	t.Setenv(stuckVariable, file)
	w, err := Open(1, 100, 100, editorURL)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = w.process.Kill() })
	id, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	return w, string(id)
}

// processFile is empty once the process has ended, even if nothing has reaped it.
func processFile(id, name string) []string {
	contents, _ := os.ReadFile(filepath.Join("/proc", id, name))
	return strings.FieldsFunc(string(contents), func(r rune) bool { return r == 0 })
}

func TestAMissingWebKitIsNamedAsTheReason(t *testing.T) {
	for _, library := range []string{"libno-such-webkit.so", "libc.so.6"} {
		t.Setenv(LibraryVariable, library)
		if _, err := Open(1, 100, 100, editorURL); !errors.Is(err, ErrNoWebKit) {
			t.Errorf("with %s the error is %v", library, err)
		}
	}
}

func TestTheProcessShowsNoSecretAndHasNoneOfTheDAWsLibraries(t *testing.T) {
	t.Setenv("LD_LIBRARY_PATH", "/opt/daw/lib")
	t.Setenv("GTK_PATH", "/opt/daw/gtk")
	t.Setenv("GDK_BACKEND", "wayland")
	t.Setenv("GTK_THEME", "Adwaita:dark")
	w, _ := openStuck(t)
	id := strconv.Itoa(w.process.Pid)
	visible := slices.Concat(processFile(id, "cmdline"), processFile(id, "environ"))
	for part, wanted := range map[string]bool{"HUSH": false, "/opt/daw": false, "GDK_BACKEND=wayland": false, "GDK_BACKEND=x11": true, "GTK_THEME=Adwaita:dark": true} {
		if found := slices.ContainsFunc(visible, func(s string) bool { return strings.Contains(s, part) }); found != wanted {
			t.Errorf("the process has %s: %v, want %v", part, found, wanted)
		}
	}
}

func TestClosingAStuckWindowLeavesNothingBehind(t *testing.T) {
	w, child := openStuck(t)
	w.Close()
	select {
	case <-w.Done():
	default:
		t.Fatal("the window's process is still there")
	}
	for deadline := time.Now().Add(10 * time.Second); len(processFile(child, "cmdline")) > 0; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("the window's child is still there")
		}
	}
}

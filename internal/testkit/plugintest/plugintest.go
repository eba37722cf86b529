// Package plugintest tests the plugin in hosts: real ones, and a small CLAP host of our own.
// Its tests are skipped unless SIDEBAND_PLUGINS names the folder that `make plugin` fills.
package plugintest

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Folder returns the absolute path of the folder with the built plugins, or skips the test.
func Folder(t testing.TB) string {
	t.Helper()
	folder := os.Getenv("SIDEBAND_PLUGINS")
	if folder == "" {
		t.Skip("SIDEBAND_PLUGINS does not name the built plugins; run make test-plugin")
	}
	if _, err := os.Stat(filepath.Join(folder, "Sideband.clap")); err != nil || !filepath.IsAbs(folder) {
		t.Fatalf("SIDEBAND_PLUGINS is %q; it must be the absolute path of the folder that make plugin fills", folder)
	}
	return folder
}

// A User is a private home folder, and the environment of a program that runs in it.
type User struct {
	Folder string
	Env    []string
}

// Home returns a user whose home folder is empty, and is removed when the test ends.
func Home(t testing.TB) User { return UserIn(t.TempDir()) }

// UserIn returns a user who lives in a folder, and has no display and no desktop.
func UserIn(folder string) User {
	env := slices.DeleteFunc(os.Environ(), func(entry string) bool {
		name, _, _ := strings.Cut(entry, "=")
		return strings.HasPrefix(name, "XDG_") || slices.Contains([]string{"HOME", "DISPLAY", "WAYLAND_DISPLAY", "DBUS_SESSION_BUS_ADDRESS"}, name)
	})
	return User{folder, append(env,
		"HOME="+folder,
		"XDG_CONFIG_HOME="+filepath.Join(folder, ".config"),
		"XDG_CACHE_HOME="+filepath.Join(folder, ".cache"),
		"XDG_DATA_HOME="+filepath.Join(folder, ".local", "share"),
		"XDG_STATE_HOME="+filepath.Join(folder, ".local", "state"),
		"XDG_RUNTIME_DIR="+folder,
	)}
}

// WritePatch saves a patch or a setup among the user's own, and returns its path.
// Those are the programs of bank 1, in the order of their names.
func (u User) WritePatch(t testing.TB, name, text string) string {
	t.Helper()
	path := filepath.Join(u.Folder, ".config", "sideband", "patches", name+".toml")
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

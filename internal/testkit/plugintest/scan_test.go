//go:build linux

package plugintest

import (
	"debug/elf"
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sys/unix"
)

// watchProgram returns a function that reports whether the user's installed sideband has been
// opened since, as starting it does. The three formats have hard links to that one file.
func watchProgram(t *testing.T, user User) (wasStarted func() bool) {
	t.Helper()
	events, err := unix.InotifyInit1(unix.IN_NONBLOCK | unix.IN_CLOEXEC)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = unix.Close(events) })
	for _, pattern := range []string{".clap/sideband", ".lv2/Sideband.lv2/sideband", ".vst3/Sideband.vst3/Contents/*/sideband"} {
		if _, err := unix.InotifyAddWatch(events, onlyMatch(t, user.Folder, pattern), unix.IN_OPEN); err != nil {
			t.Fatal(err)
		}
	}
	return func() bool {
		_, err := unix.Read(events, make([]byte, 4096))
		if err != nil && !errors.Is(err, unix.EAGAIN) {
			t.Fatal(err)
		}
		return err == nil
	}
}

func scanInQtractor(t *testing.T, user User, format, library string) string {
	t.Helper()
	needProgram(t, "qtractor")
	scanner := hostCommand(t, user, onlyMatch(t, "/usr/lib", "*/qtractor/qtractor_plugin_scan"))
	scanner.Stdin = strings.NewReader(format + ":" + onlyMatch(t, user.Folder, library) + "\n")
	return outputOf(t, scanner)
}

func TestScannersAcceptThePluginAndStartNoProcess(t *testing.T) {
	user := userWithPlugins(t)
	wasStarted := watchProgram(t, user)
	wantScan := func(t *testing.T, said, want string) {
		t.Helper()
		if !strings.Contains(said, want) {
			t.Errorf("the scanner does not print %q:\n%s", want, said)
		}
		if wasStarted() {
			t.Error("the scan started sideband")
		}
	}
	// Qtractor prints the counts of audio and then of MIDI ports, as inputs:outputs.
	t.Run("CLAP in Qtractor", func(t *testing.T) {
		wantScan(t, scanInQtractor(t, user, "CLAP", ".clap/Sideband.clap"), "CLAP|Sideband|0:2|1:0|")
	})
	t.Run("VST3 in Ardour", func(t *testing.T) {
		needProgram(t, ardourShell)
		wantScan(t, scanInArdour(t, user), "Found Plugin: Sideband")
	})

	tr := emptyTrack(t, user)
	tr.Load(filepath.Join(user.Folder, ".clap", "Sideband.clap"))
	tr.Create()
	tr.Activate(second, usualBlock)
	tr.export(usualBlock, nil)
	if !wasStarted() {
		t.Error("playing was not seen to start sideband, so a scan that did would not be seen either")
	}
}

func TestLV2DescriptionIsValid(t *testing.T) {
	needProgram(t, "lv2_validate")
	needProgram(t, "sord_validate")
	bundle := filepath.Join(Folder(t), "Sideband.lv2")
	said := outputOf(t, hostCommand(t, Home(t), "lv2_validate", onlyMatch(t, bundle, "manifest.ttl"), onlyMatch(t, bundle, "Sideband.ttl")))
	if !strings.Contains(said, "Found 0 errors") || strings.Contains(said, "Skipping file "+bundle) {
		t.Error(said)
	}
}

// A symbol that a plugin exports could clash with another plugin's, and a unique one would keep it from being unloaded.
func TestPluginsExportOnlyTheirEntryPointsAndNeedNoDisplayLibrary(t *testing.T) {
	for pattern, want := range map[string][]string{
		"Sideband.clap":                        {"clap_entry"},
		"Sideband.lv2/Sideband.so":             {"lv2_descriptor", "lv2_generate_ttl", "lv2ui_descriptor"},
		"Sideband.vst3/Contents/*/Sideband.so": {"GetPluginFactory", "ModuleEntry", "ModuleExit"},
	} {
		library, err := elf.Open(onlyMatch(t, Folder(t), pattern))
		if err != nil {
			t.Fatal(err)
		}
		symbols, symbolsErr := library.DynamicSymbols()
		needed, neededErr := library.ImportedLibraries()
		if err := errors.Join(symbolsErr, neededErr, library.Close()); err != nil {
			t.Fatal(err)
		}
		var exported []string
		for _, symbol := range symbols {
			if symbol.Section != elf.SHN_UNDEF && elf.ST_BIND(symbol.Info) != elf.STB_LOCAL {
				exported = append(exported, symbol.Name)
			}
		}
		slices.Sort(exported)
		if !slices.Equal(exported, want) {
			t.Errorf("%s exports %q, want %q", pattern, exported, want)
		}
		for _, file := range needed {
			name, _, _ := strings.Cut(file, ".")
			if !strings.HasPrefix(name, "ld-") && !slices.Contains([]string{"libc", "libm", "libdl", "libpthread", "libgcc_s", "libstdc++"}, name) {
				t.Errorf("%s is linked to %s", pattern, file)
			}
		}
	}
}

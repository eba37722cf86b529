//go:build linux && cgo

package main

import (
	"debug/pe"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/wav"
)

// A windowsUser has unpacked the zip, and has two sound cards that write to files.
type windowsUser struct{ *user }

// Wine shows ALSA's outputs as "Out: NAME".
var windowsCards = []string{"default", "second"}

func newWindowsUser(t *testing.T) windowsUser {
	distFolder(t)
	if !strings.Contains(os.Getenv("WINEPREFIX"), "sideband-wine") {
		t.Skip("this needs the Windows of scripts/cross/wine.sh; make test-windows runs it")
	}
	u := windowsUser{newUser(t)}
	u.runProgram("unzip", "-qj", u.distFile("*-windows-amd64.zip"), "*.exe", "*/copyright.txt")
	u.provideCards(windowsCards...)
	u.runProgram("wine", "reg", "add", `HKCU\Software\Wine\Drivers\winealsa.drv`, "/f",
		"/v", "ALSAOutputDevices", "/t", "REG_MULTI_SZ", "/d", windowsCards[1])
	return u
}

func (u windowsUser) startExe(args ...string) *process {
	return u.startProgram("wine", append([]string{"sideband.exe"}, args...)...)
}

// expectNoteOn plays the note with these flags, and expects it on one card and on no other.
// Wine's clock does not wait for a busy machine, so one take in four must be whole.
func (u windowsUser) expectNoteOn(card, host string, note heldNote, flags ...string) {
	u.t.Helper()
	for take := 1; ; take++ {
		for _, name := range windowsCards {
			u.must(os.RemoveAll(u.path(name + ".wav")))
		}
		p := u.startExe(append([]string{"play", "sine.toml", "--song", "note.mid"}, flags...)...)
		p.expectExit(0, "Out: "+card+" ("+host)
		for _, other := range windowsCards {
			sound, err := wav.Read(u.path(other + ".wav")) // a card that was never opened has no file
			if other != card && err == nil && sound.Frames() > 0 && isAudible(sound.Channels[0]) {
				u.t.Fatalf("the card %s sounds", other)
			}
		}
		fault := noteFault(u.readSound(card+".wav"), note)
		if fault == "" {
			return
		}
		if u.t.Logf("take %d: %s", take, fault); take == 4 {
			u.t.Fatalf("no take was whole:\n%s", &p.stderr)
		}
	}
}

func TestWindowsZipHoldsOneProgramThatNeedsOnlyWindows(t *testing.T) {
	u := newWindowsUser(t)
	listing := u.runProgram("unzip", "-Z1", u.distFile("*-windows-amd64.zip"))
	if programs := regexp.MustCompile(`(?mi)\.(exe|dll)$`).FindAllString(listing, -1); len(programs) != 1 {
		t.Errorf("the zip holds:\n%s", listing)
	}

	program, err := pe.Open(u.path("sideband.exe"))
	u.must(err)
	defer program.Close()
	symbols, err := program.ImportedSymbols()
	if err != nil || len(symbols) == 0 {
		t.Fatalf("cannot read the imports: %v", err)
	}
	for _, symbol := range symbols {
		_, library, _ := strings.Cut(strings.ToLower(symbol), ":")
		if _, err := os.Stat(filepath.Join(os.Getenv("WINEPREFIX"), "drive_c/windows/system32", library)); err != nil {
			t.Fatalf("it needs %s, which is no part of Windows", library)
		}
	}

	notices := u.runProgram("cat", "copyright.txt")
	for _, owner := range []string{"The Sideband authors", "spf13/cobra", "Ross Bencina", "mingw-w64 project", "Lockless", "Runtime Library Exception"} {
		if !strings.Contains(notices, owner) {
			t.Errorf("copyright.txt lacks %q", owner)
		}
	}
}

func TestWindowsRendersTheSameDemo(t *testing.T) {
	newWindowsUser(t).expectTheSameDemo("wine", "sideband.exe")
}

func TestWindowsRendersToStandardOutput(t *testing.T) {
	u := newWindowsUser(t)
	note := u.provideNote()
	const render = "wine sideband.exe render note.mid --patch sine.toml -o - "
	for _, redirection := range []string{"| cat > out.wav", "> out.wav"} {
		u.runProgram("sh", "-c", render+redirection)
		if fault := noteFault(u.readSound("out.wav"), note); fault != "" {
			t.Errorf("with %s, %s", redirection, fault)
		}
	}
}

func TestWindowsPlaysThroughWASAPIByDefault(t *testing.T) {
	u := newWindowsUser(t)
	u.expectNoteOn("default", "WASAPI", u.provideNote())
}

func TestWindowsPlaysOnEachCardOfEachHost(t *testing.T) {
	for _, host := range []string{"WASAPI", "MME", "DirectSound"} {
		for _, card := range windowsCards {
			device := strings.ToLower(host) + ":" + card
			t.Run(host+"-"+card, func(t *testing.T) {
				u := newWindowsUser(t)
				u.expectNoteOn(card, host, u.provideNote(), "--device", device)
			})
		}
	}
}

func TestWindowsHasNoRtMidiNoiseAndNoAdviceForOtherSystems(t *testing.T) {
	u := newWindowsUser(t)
	u.provideNote()
	foreign := regexp.MustCompile(`(?i).*(virtual|fifo|rtmidi|midiinwinmm|pipewire).*`)
	for _, test := range []struct {
		arguments string
		status    int
	}{
		{"devices", 0},
		{"--help", 0},
		{"play --help", 0},
		{"play sine.toml --song note.mid", 0},
		{"play sine.toml --song note.mid --midi keystation", exitFailure},
		{"play sine.toml --song note.mid --midi ./missing", exitFailure},
		{"play --device missing", exitFailure},
	} {
		p := u.startExe(strings.Fields(test.arguments)...)
		p.expectExit(test.status)
		if lines := foreign.FindAllString(p.stdout.String()+p.stderr.String(), -1); lines != nil {
			t.Errorf("%s says:\n%s", test.arguments, strings.Join(slices.Compact(lines), "\n"))
		}
	}
}

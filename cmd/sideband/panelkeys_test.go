//go:build unix && cgo

package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func (p *pane) typeText(text string) { p.tmux("send-keys", "-l", "--", text) }

func TestAFrenchKeyboardPlaysAndARussianOneQuits(t *testing.T) {
	// These are the bytes that kitty sends.
	const allFlags, frenchQ, frenchQUp, russianCtrlC = "\x1b[?31u", "\x1b[113::97;;113u", "\x1b[113::97;1:3u", "\x1b[1089::99;5u"
	p := newPane(t)
	p.open("sine.toml --midi none")
	p.see("Spectrum")
	p.typeText(allFlags + frenchQ)
	p.see("w x octave")
	p.expectTones(stereo, 261.6256)
	p.typeText(frenchQUp)
	p.see("Keys ─")
	p.typeText(russianCtrlC)
	p.expectRestored()
}

func TestTheLayoutComesFromTheConfigFileOrTheFlag(t *testing.T) {
	p := newPane(t)
	p.writeConfig("keyboard = 'azerty'")
	for flags, key := range map[string]string{"": "z", "--keyboard Dvorak": ","} {
		p.open("sine.toml --midi none " + flags)
		p.see("▐" + key + "▌")
		p.typeText(key)
		p.see("Keys C#4")
		p.press("C-c")
		p.expectRestored()
	}
}

func TestTheHintAfterSavingPlaysThePatchFromAShell(t *testing.T) {
	p := newPane(t)
	p.writeConfig("device = 'jack'\nmidi = 'none'")
	p.env = append(p.env, "PATH="+filepath.Dir(binary)+":"+os.Getenv("PATH"))
	expectPlays := func(command, name string) {
		t.Helper()
		shell := p.startProgram("sh", "-c", "exec "+command)
		shell.awaitMessage("Patch:  " + name + "\nPlaying")
		p.must(shell.cmd.Process.Signal(os.Interrupt))
		shell.expectExit(0)
	}
	hint := regexp.MustCompile(`Play it again with:\s+(sideband .*\S)`)
	p.open("sine.toml")
	p.see("Spectrum")
	p.tmux("resize-window", "-x", "250") // room for the path of a temporary folder
	for _, name := range []string{"demo", "help", "it's", `"a"  $b & c!`, "take.mid", "é\u200d*"} {
		p.press("C-s")
		p.see("Save as")
		p.typeText(name + "\r")
		expectPlays(hint.FindStringSubmatch(p.see("Play it again"))[1], name)
	}
	p.press("q")
	p.expectRestored()

	// A name with a dash in front can only come from a file, and this one is too long for the panel.
	long := "-" + strings.Repeat("long ", 20) + ".toml"
	p.write(long, "name = 'Long'")
	p.write("pane.sh", strings.Replace(paneScript, `sh "$@"`, `sh "$1" -- -long*`, 1))
	p.open("")
	p.see("Spectrum")
	p.press("C-s Enter")
	p.see("Replace")
	p.press("y")
	p.see("When you quit")
	p.press("q")
	p.expectRestored()
	_, command, _ := strings.Cut(p.tmux("capture-pane", "-p", "-J"), "that you saved with: ")
	command, _, _ = strings.Cut(command, "\n")
	expectPlays(command, "Long")
}

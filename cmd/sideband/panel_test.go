//go:build unix && cgo

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// A pane is a stage with an 80x24 terminal, in a tmux server of its own.
type pane struct {
	stage
	socket string
}

// The script notes the terminal's modes on each side of the program, its process and its status.
const paneScript = `exec 9>running
stty -g >before
sh -c 'echo $$ >pid; exec "$@"' sh "$@"
status=$?
stty -g >after
echo "exit status $status"
read line
`

func newPane(t *testing.T) *pane {
	if _, err := exec.LookPath("tmux"); err != nil {
		t.Skip("tmux is not installed")
	}
	p := &pane{stage: newStage(t)}
	p.env = append(p.env, "LC_ALL=C.UTF-8")
	p.write("pane.sh", paneScript)
	p.outlastWritersOf("running")
	return p
}

func (p *pane) tmux(args ...string) string {
	p.t.Helper()
	cmd := exec.Command("tmux", append([]string{"-u", "-f", os.DevNull, "-S", p.socket}, args...)...)
	cmd.Dir, cmd.Env = p.folder, p.env
	said, err := cmd.CombinedOutput()
	if err != nil {
		p.t.Fatalf("tmux %q: %v\n%s", args, err, said)
	}
	return string(said)
}

func (p *pane) open(arguments string) {
	folder, err := os.MkdirTemp("", "tmux") // a socket's path must be short
	p.must(err)
	socket := filepath.Join(folder, "s")
	p.socket = socket
	p.t.Cleanup(func() {
		_ = exec.Command("tmux", "-S", socket, "kill-server").Run()
		_ = os.RemoveAll(folder)
	})
	p.tmux(append([]string{"new-session", "-d", "-x", "80", "-y", "24", "sh", "pane.sh", binary}, strings.Fields(arguments+" --device jack")...)...)
}

func (p *pane) press(keys string) { p.tmux(append([]string{"send-keys"}, strings.Fields(keys)...)...) }

// see waits for a text, and returns the screen that has it.
func (p *pane) see(text string) string {
	p.t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(20 * time.Millisecond) {
		screen := p.tmux("capture-pane", "-p")
		if strings.Contains(screen, text) {
			return screen
		}
		if time.Now().After(deadline) {
			p.t.Fatalf("gave up waiting for %q:\n%s", text, screen)
		}
	}
}

func (p *pane) contents(name string) []byte {
	p.t.Helper()
	data, err := os.ReadFile(p.path(name))
	p.must(err)
	return data
}

func (p *pane) expectRestored() {
	p.t.Helper()
	screen := p.see("exit status")
	modes := p.tmux("display-message", "-p", "#{alternate_on} #{cursor_flag}")
	if !strings.Contains(screen, "exit status 0") || !strings.Contains(screen, "Stopped: ") || strings.Contains(screen, "Spectrum") ||
		modes != "0 1\n" || !bytes.Equal(p.contents("before"), p.contents("after")) {
		p.t.Errorf("the terminal is left with alternate screen and cursor %q, and:\n%s", modes, screen)
	}
}

// Terminals that speak the kitty keyboard protocol say so, and then report releases.
const kittyReply, kittyReleaseOfH = "\x1b[?3u", "\x1b[104;1:3u"

func TestASoundIsPlayedChangedAndKeptFromThePanel(t *testing.T) {
	p := newPane(t)
	p.open("sine.toml --midi ./keys")
	p.see("Spectrum")
	p.tmux("send-keys", "-l", kittyReply+"h")
	p.see("Keys A4")
	p.expectTones(stereo, 440)

	p.press("Down Down Enter 2 Enter")
	p.see("* edited")
	p.expectTones(stereo, 880)

	p.press("m")
	p.see("Move the knob")
	p.send(0xB0, 74, 0)
	p.see("cc74 now moves carrier.ratio from 0 to 10")
	p.send(0xB0, 74, 127)
	p.expectTones(stereo, 4400)
	p.tmux("send-keys", "-l", kittyReleaseOfH)
	p.expectTones(stereo)

	p.press("C-s high Enter")
	p.see("sideband high")
	p.press("q")
	p.expectRestored()
	p.writeSong("song.mid", 0, 0x90, 69, 100, 20, 0xB0, 74, 64, 20, 0x80, 69, 0)
	p.run("render song.mid --patch high -o saved.wav")
	p.run("render song.mid --patch sine.toml -o edited.wav --set carrier.ratio=10" +
		" --set control.knob.source=74 --set control.knob.target=carrier.ratio --set control.knob.range=[0,10]")
	if !bytes.Equal(p.contents("saved.wav"), p.contents("edited.wav")) {
		t.Error("the saved patch does not give the samples of the edited one")
	}
}

func TestDrawbarsFromAControllerAreMarkedAskedAboutAndSaved(t *testing.T) {
	p := newPane(t)
	p.write("mine.toml", "[organ]\ndrawbars = '888000000' # mellow\nlower = '008000000'\ndrawbar_map = 'korg'\n")
	p.open("mine.toml --midi ./keys")
	p.see("88 8000 000")
	p.send(0xB1, 70, 127, 0xB0, 73, 96)
	p.see("* edited   88 8600 000")
	p.press("q")
	p.see("Quit without saving your edits to mine?")
	p.press("C-s Enter")
	p.see("Replace")
	p.press("y")
	if screen := p.see("Saved"); strings.Contains(screen, "edited") {
		t.Errorf("the mark stays:\n%s", screen)
	}
	p.press("q")
	p.expectRestored()
	if saved := string(p.contents("mine.toml")); !strings.Contains(saved, `"888600000" # mellow`) || !strings.Contains(saved, `"808000000"`) {
		t.Errorf("the file holds:\n%s", saved)
	}
}

func TestASongsWheelLeavesNothingToSave(t *testing.T) {
	p := newPane(t)
	p.writeSong("song.mid", 0, 0xB0, 1, 127, 0, 0x90, 57, 100, 100, 0x80, 57, 0)
	p.open("--midi none --song song.mid")
	p.expectRestored()
}

func TestATimedNoteEndsAndTheRotorAndRecorderAnswerTheirKeys(t *testing.T) {
	p := newPane(t)
	p.open("--midi none")
	p.see("rotor slow")
	p.press("Space C-r")
	p.see("rotor fast")
	p.see("REC")
	p.press("a")
	p.see("Keys C4")
	p.see("Keys ─")
	p.press("C-r")
	p.see("Recorded")
	takes, _ := filepath.Glob(p.path("*.wav"))
	if len(takes) != 1 {
		t.Fatalf("the takes are %q", takes)
	}
	take, err := wav.Read(takes[0])
	p.must(err)
	heard := measure.NewSpectrum(take.Mono(), float64(take.Rate))
	if c4 := heard.Power(250, 275); measure.PowerDB(c4) < -70 || c4 < 10*heard.Power(290, 350) {
		t.Errorf("middle C is at %.0f dB in the take", measure.PowerDB(c4))
	}
}

func TestABrokenReloadShowsInPlace(t *testing.T) {
	p := newPane(t)
	p.open("sine.toml --midi none")
	p.see("Spectrum")
	p.write("sine.toml", "name = 'Sine'\nlevel = 0,5\n\"\\u001b[2J\" = 1")
	p.see("sine.toml:2: ")
	lines := strings.Split(p.see("Not reloaded"), "\n")
	if !strings.Contains(lines[0], "Sideband   Sine") || !strings.Contains(lines[2], "Spectrum") || !strings.Contains(lines[23], "q quit") {
		t.Errorf("the screen is torn:\n%s", strings.Join(lines, "\n"))
	}
	p.write("sine.toml", "name = 'Mended'")
	p.see("Sideband   Mended")
}

func TestEveryWayOutRestoresTheTerminal(t *testing.T) {
	p := newPane(t)
	for _, signal := range []syscall.Signal{0, syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT} {
		p.open("bell --midi none")
		p.see("Spectrum")
		p.press("Right C-c")
		p.see("Quit without saving")
		if signal == 0 {
			p.press("C-c")
		} else {
			pid, err := strconv.Atoi(strings.TrimSpace(string(p.contents("pid"))))
			p.must(err)
			p.must(syscall.Kill(pid, signal))
		}
		p.expectRestored()
		p.see("Edits to Bell were not saved")
	}
	p.writeSong("song.mid", 0, 0x90, 57, 100, 100, 0x80, 57, 0)
	p.open("sine.toml --midi none --song song.mid")
	p.see("Spectrum")
	p.expectRestored()
}

func TestThePanelStaysShutWhenItIsNotWanted(t *testing.T) {
	p := newPane(t)
	for _, flags := range []string{"--midi none --no-ui", "--midi -"} {
		p.open("sine.toml " + flags)
		p.see("Playing. Ctrl-C stops.")
		p.tmux("kill-server")
	}
}

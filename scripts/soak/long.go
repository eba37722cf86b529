package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

const (
	entryTime = 4 * time.Second
	quarters  = 4
)

// setList has organs, pianos, pads with filters and unison, drums, splits and layers. Each entry is named after its sound.
var setList = []string{
	"organ-trio", "electric-piano", "supersaw", "piano-and-strings", "organ-rock", "wah-clav", "string-ensemble", "piano-over-bass",
	"brass-section", "tubular-bell", "ballad-layer", "acid-bass", "church-organ", "echo-pluck", "horn-section", "choir",
	"phased-piano", "drums", "lead-over-pad", "organ-full", "vibraphone", "bloom-pad", "distortion-guitar", "piano",
}

// A gig is `sideband edit` with a set list, and its editor in a browser.
type gig struct {
	sideband *program
	keyboard io.Writer
	page     *page
	summary  string // Sideband's last line, with its own count of dropouts; read it once Sideband has ended

	steps, followed, sounded int // entries that were chosen, that the page showed, and that moved its meters
}

// longSoak plays a gig beside setBfree, on one server, and reports the late cycles and the memory of both.
func longSoak(length time.Duration, sideband, serverLog string) error {
	quarterSteps := int(length / (quarters * entryTime))
	if quarterSteps < 1 {
		return fmt.Errorf("-time must be at least %v", quarters*entryTime)
	}
	home, err := os.MkdirTemp("", "sideband-soak-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(home)
	setBfree, stopSetBfree, err := start(nil, "setBfree")
	if err != nil {
		return err
	}
	defer stopSetBfree()
	var g gig
	defer func() { _ = g.stop() }()
	if err := g.start(sideband, home); err != nil {
		return err
	}
	time.Sleep(settleTime)

	fmt.Printf("%v through JACK at %d frames, with the editor open, and a step every %v through %d entries. setBfree has no notes.\n",
		time.Duration(quarters*quarterSteps)*entryTime, bufferFrames, entryTime, len(setList))
	log := soakLog{serverLog: serverLog, sideband: g.sideband.pid(), setBfree: setBfree.Process.Pid, browser: g.page.pid()}
	err = log.note("start")
	playing, stopPlaying := context.WithCancel(context.Background())
	defer stopPlaying()
	go playKeyboard(playing, g.keyboard)
	for _, moment := range [quarters]string{"a quarter", "half", "three quarters", "end"} {
		for step := 0; step < quarterSteps && err == nil; step++ {
			err = g.step()
		}
		if err == nil {
			err = log.note(moment)
		}
	}
	stopPlaying()

	// What was measured is printed after a failure too.
	err = errors.Join(err, log.print(), g.stop())
	fmt.Printf("\nSideband's own count, which has every xrun of the server's whoever caused it: %s\n", strings.TrimPrefix(g.summary, "Stopped: "))
	fmt.Printf("Of %d steps the page showed %d, and its meters moved in %d.\n", g.steps, g.followed, g.sounded)
	if err == nil && min(g.followed, g.sounded) < g.steps {
		err = errors.New("the page did not show every entry, or an entry was silent")
	}
	return err
}

func (g *gig) start(sideband, home string) (err error) {
	var text strings.Builder
	for _, sound := range setList {
		fmt.Fprintf(&text, "[entry.%s]\nsound = %q\n", sound, sound)
	}
	list := filepath.Join(home, "soak.toml")
	if err := os.WriteFile(list, []byte(text.String()), 0o600); err != nil {
		return err
	}
	cmd := exec.Command(sideband, "edit", "--no-open", "--setlist", list, "--device", "jack", "--midi", "-")
	cmd.Env = append(os.Environ(), "XDG_CONFIG_HOME="+home, "XDG_STATE_HOME="+home)
	if g.keyboard, err = cmd.StdinPipe(); err != nil {
		return err
	}
	links := make(chan string, 1)
	g.sideband, err = watch(cmd, func(line string) {
		fmt.Fprintln(os.Stderr, line)
		if link, found := strings.CutPrefix(line, "Editor: "); found {
			links <- link
		}
		if strings.HasPrefix(line, "Stopped: ") {
			g.summary, _, _ = strings.Cut(line, " A larger")
		}
	})
	if err != nil {
		return err
	}
	select {
	case link := <-links:
		g.page, err = openPage(link)
		return err
	case <-g.sideband.ended:
		return errors.New("sideband ended before it served the editor")
	}
}

// step chooses the next entry by a program change, and lets it play.
func (g *gig) step() error {
	position := g.steps % len(setList)
	if _, err := g.keyboard.Write([]byte{midi.Program, byte(position)}); err != nil {
		return err
	}
	select {
	case <-g.sideband.ended:
		return fmt.Errorf("sideband ended after %d steps", g.steps)
	case <-g.page.ended:
		return fmt.Errorf("the page lost its connection after %d steps", g.steps)
	case <-time.After(entryTime):
	}
	g.steps++
	isShown, sounded := g.page.saw(setList[position])
	if isShown {
		g.followed++
	}
	if sounded {
		g.sounded++
	}
	return nil
}

// stop ends Sideband, and the browser follows. It may be called again, and after a start that failed.
func (g *gig) stop() (err error) {
	if g.sideband != nil {
		err = g.sideband.stop()
	}
	if g.page != nil {
		<-g.page.ended
		if g.page.err != nil {
			err = errors.Join(err, fmt.Errorf("the page had a fault: %w", g.page.err))
		}
	}
	return err
}

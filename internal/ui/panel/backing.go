package panel

import (
	"fmt"
	"path/filepath"

	"github.com/charmbracelet/x/ansi"

	"github.com/sideband-synth/sideband/engine"
)

const (
	noBacking     = "There is no backing song; --backing FILE.mid, or backing in an entry, gives one."
	backingStepDB = 1
	// A song's name is cut no shorter than this to make room for its keys.
	songNameCells = 8
)

// workBacking presses one of the backing song's switches.
func (m *model) workBacking(action engine.Action) {
	if !m.state.Status.Backing.Present {
		m.say(noBacking)
		return
	}
	m.send(engine.Act(action))
}

func (m *model) changeBackingGain(byDB float64) {
	if !m.state.Status.Backing.Present {
		m.say(noBacking)
		return
	}
	m.Session.SetBackingGain(m.state.Backing.GainDB + byDB)
}

// songName is that of the backing song whose turn it is.
func (m *model) songName() string {
	song := m.state.BackingSong()
	if song == nil {
		return ""
	}
	return filepath.Base(song.Path)
}

// backingView is the backing song in one row. Its name gives way to its keys, and those to its state.
func (m *model) backingView(width int) string {
	b := m.state.Status.Backing
	state := faint.Render("stopped")
	switch {
	case b.Playing:
		state = good.Bold(true).Render("playing")
	case b.Seconds > 0:
		state = notice.Render("paused ")
	}
	line := fmt.Sprintf("%s %s %s/%s %g dB", faint.Render("Song"), state, clockTime(b.Seconds), clockTime(b.Length), m.state.Backing.GainDB)
	if b.Looping {
		line += " " + accent.Render("looped")
	}
	keys := hintLine(m.backingHints(), width-ansi.StringWidth(line)-2)
	name := clean(m.songName())
	spare := width - ansi.StringWidth(line+keys) - 2
	if spare < songNameCells || m.screen == stageScreen {
		return spread(line, keys, width)
	}
	return spread(line+" "+cut(name, spare), keys, width)
}

func (m *model) backingHints() []hint {
	play := hint{m.keymap.commandKey('p', "p"), "play "}
	if m.state.Status.Backing.Playing {
		play.action = "pause"
	}
	return []hint{play, {"7", "rewind"}, {"8", "loop"}, {"-+", "level"}}
}

// progressView names the backing song, and shows how far it has come.
func (m *model) progressView(width int) string {
	var position float64
	if b := m.state.Status.Backing; b.Length > 0 {
		position = b.Seconds / b.Length
	}
	name := blanks(len("Song ")) + cut(clean(m.songName()), width/3) + " "
	return name + gauge(position, width-ansi.StringWidth(name), good)
}

// clockTime spells minutes and seconds, as in 3:07.
func clockTime(seconds float64) string {
	return fmt.Sprintf("%d:%02d", int(seconds)/60, int(seconds)%60)
}

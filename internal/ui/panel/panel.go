// Package panel is the instrument's front panel in a terminal: a keyboard, an
// editor, a browser and meters.
//
// It reads a session's status and a copy of its sound, and makes every other
// call through a queue, so the screen and the sound never wait for each other.
package panel

import (
	"context"
	"io"
	"os"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"
	"golang.org/x/term"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/live"
	"github.com/sideband-synth/sideband/internal/session/record"
	"github.com/sideband-synth/sideband/patch"
)

const (
	// closePatience is how long the panel may take to give the terminal back.
	closePatience = 700 * time.Millisecond
	resetPatience = 200 * time.Millisecond
)

// Session is what the panel needs of a [live.Session].
type Session interface {
	Status() live.Status
	Inputs() []string
	Notices() <-chan string
	Done() <-chan struct{}

	Send(engine.Event)
	SetPatch(*patch.Patch)
	Edit(old, edited *patch.Patch)
	Follow(live.File)
}

// Recorder is what the panel needs of a [record.Recorder].
type Recorder interface {
	Start(path string, replace bool) error
	Stop() error
	Status() record.Status
}

// Config is what a panel shows and works.
type Config struct {
	Session  Session
	Recorder Recorder
	// Feed must be the one whose methods are the session's hooks.
	Feed *Feed
	// Files are those that the session started with.
	Files []live.File
	// Channel is the only one that the engine hears, or 0.
	Channel int
	// Parts are the channels that keep their patch, whichever is chosen.
	Parts map[int]*patch.Patch
	// Song says that one is playing.
	Song bool
	// Layout is one of [Layouts], for a terminal that does not report where a key is.
	Layout string
	// Commands are the words that, right after "sideband", do not name a patch.
	Commands []string
}

// A Result is what the player should still know once the panel has gone.
type Result struct {
	// Unsaved names the patches whose edits were not saved.
	Unsaved []string
	// Replay is the command line that plays the patch saved last, or "".
	Replay string
}

// ensemble reports whether several patches may play at once.
func (c Config) ensemble() bool { return c.Song || len(c.Parts) > 0 }

// Run shows the panel until the player quits, the session ends or ctx does, and
// restores the terminal.
func Run(ctx context.Context, config Config) (Result, error) {
	before, err := term.GetState(int(os.Stdin.Fd()))
	if err != nil {
		return Result{}, err
	}
	ctx, quit := context.WithCancel(ctx)
	defer quit()
	calls := newQueue()
	m := newModel(config, calls.add, quit)
	program := tea.NewProgram(m, tea.WithoutSignalHandler())
	go func() {
		defer restoreOnPanic(before)
		calls.run(ctx)
	}()
	var failure error
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		_, failure = program.Run() // which looks after its own panics
	}()
	select {
	case <-ended:
		return Result{m.unsavedNames(), m.replay}, failure
	case <-ctx.Done():
	}
	go program.Send(tea.Quit())
	select {
	case <-ended: // a failure now only says that the terminal has hung up
		return Result{m.unsavedNames(), m.replay}, nil
	case <-time.After(closePatience):
		forceRestore(before)
		return Result{}, nil
	}
}

func restoreOnPanic(before *term.State) {
	if cause := recover(); cause != nil {
		forceRestore(before)
		panic(cause)
	}
}

// forceRestore takes the terminal back from a panel that is stuck.
func forceRestore(before *term.State) {
	_ = term.Restore(int(os.Stdin.Fd()), before)
	written := make(chan struct{})
	go func() {
		_, _ = io.WriteString(os.Stdout, ansi.ResetStyle+ansi.KittyKeyboard(0, 1)+ansi.ResetModifyOtherKeys+
			ansi.ResetModeFocusEvent+ansi.ResetModeBracketedPaste+ansi.ResetModeAltScreenSaveCursor+ansi.ShowCursor)
		close(written)
	}()
	select {
	case <-written:
	case <-time.After(resetPatience):
	}
}

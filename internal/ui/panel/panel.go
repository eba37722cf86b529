// Package panel is the instrument's front panel in a terminal: a keyboard, editors
// for patches and setups, a browser, a stage view and meters.
//
// It is a view of a session: it draws the session's state and a copy of its sound,
// and turns keys into commands. Whatever waits for the disk runs off its loop.
package panel

import (
	"context"
	"io"
	"os"
	"time"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"
	"golang.org/x/term"

	"github.com/sideband-synth/sideband/internal/session"
)

const (
	// closePatience is how long the panel may take to give the terminal back.
	closePatience = 700 * time.Millisecond
	resetPatience = 200 * time.Millisecond
)

// Interests are what the panel needs of a session besides its state.
const Interests = session.Sound | session.EditNotices

// Config is what a panel shows and works.
type Config struct {
	Session *session.Session
	// News is the panel's own subscription to the session, with [Interests].
	News *session.View
	// Song says that one is playing.
	Song bool
	// Layout is one of [Layouts], for a terminal that does not report where a key is.
	Layout string
	// Commands are the words that, right after "sideband", do not name a patch.
	Commands []string
	// Editor is the zero value unless the graphical editor is served already.
	Editor EditorLink
	// OpenEditor serves it if need be, and has a browser open it. It is called off the panel's loop.
	OpenEditor func() (EditorLink, error)
}

// A Result is what the player should still know once the panel has gone.
type Result struct {
	// Unsaved names the patches whose edits were not saved.
	Unsaved []string
	// Replay is the command line that plays the patch saved last, or "".
	Replay string
}

// Run shows the panel until the player quits, the session ends or ctx does, and
// restores the terminal.
func Run(ctx context.Context, config Config) (Result, error) {
	before, err := term.GetState(int(os.Stdin.Fd()))
	if err != nil {
		return Result{}, err
	}
	ctx, quit := context.WithCancel(ctx)
	defer quit()
	m := newModel(config, quit)
	program := tea.NewProgram(m, tea.WithoutSignalHandler())
	var failure error
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		_, failure = program.Run() // which looks after its own panics
	}()
	select {
	case <-ended:
		return Result{config.Session.State().UnsavedNames(), m.replay}, failure
	case <-ctx.Done():
	}
	go program.Send(tea.Quit())
	select {
	case <-ended: // a failure now only says that the terminal has hung up
		return Result{config.Session.State().UnsavedNames(), m.replay}, nil
	case <-time.After(closePatience):
		forceRestore(before)
		return Result{}, nil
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

package main

import (
	"context"
	"os"
	"os/signal"
	"slices"
	"strings"
	"sync/atomic"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/panel"
)

// panelFlags say whether and how the panel is shown.
type panelFlags struct {
	noUI   bool
	layout string
}

func (f *panelFlags) add(flags *pflag.FlagSet) {
	flags.BoolVar(&f.noUI, "no-ui", false, "print plain lines of text, not the panel")
	flags.Var(choice(&f.layout, "LAYOUT", panel.Layouts()...), "keyboard",
		"the letters' layout, if the terminal does not\ntell: qwerty (default), qwertz, azerty,\ndvorak or colemak")
}

// canShow reports whether the panel is wanted, and a terminal is free for it.
func (f *panelFlags) canShow(midi []string) bool {
	return !f.noUI && isTerminal(os.Stdin) && isTerminal(os.Stdout) && os.Getenv("TERM") != "dumb" &&
		!slices.Contains(midi, "-") && inForeground()
}

// display returns the panel as a display. hasSong says that the session plays one.
func (f *panelFlags) display(hasSong bool, editor *editor) display {
	return func(ctx context.Context, s *session.Session, news *session.View) error {
		ctx, stop := signal.NotifyContext(ctx, syscall.SIGQUIT) // which would leave the terminal raw
		defer stop()
		result, err := panel.Run(ctx, panel.Config{
			Session: s, News: news, Song: hasSong, Layout: f.layout, Commands: commandNames(),
			Editor: editor.link(), OpenEditor: editor.open,
		})
		if err == nil { // to the panel Ctrl-C is a key, so no signal has set a limit on winding up
			limitWindingUp()
		}
		if result.Replay != "" {
			say("Play the patch that you saved with: %s", result.Replay)
		}
		sayUnsaved(result.Unsaved)
		return err
	}
}

// commandNames returns every word that is taken for a command, hidden ones included.
func commandNames() []string {
	names := []string{cobra.ShellCompRequestCmd, cobra.ShellCompNoDescRequestCmd}
	for _, cmd := range rootCommand().Commands() {
		names = append(append(names, cmd.Name()), cmd.Aliases...)
	}
	return names
}

// A relay prints lines until there is a session, and then makes them its
// notices. Any goroutine may use it.
type relay struct {
	session atomic.Pointer[session.Session]
}

func (r *relay) notify(line string) {
	if s := r.session.Load(); s != nil {
		s.Notify(line)
	} else {
		say("%s", line)
	}
}

func (r *relay) Write(lines []byte) (int, error) {
	for line := range strings.Lines(string(lines)) {
		r.notify(strings.TrimSpace(line))
	}
	return len(lines), nil
}

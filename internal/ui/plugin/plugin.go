// Package plugin is the view of a session that a DAW's plugin has. The plugin starts a process for
// each instance, gives it the project's state, and hears of each change. Its sound and its MIDI do not
// pass through here: see [host.Plugin].
package plugin

import (
	"context"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/internal/host/daw"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/performance/tuning"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/session/recall"
)

// Subcommand is the argument with which the plugin starts the program, which must then call Serve.
const Subcommand = "plugin-session"

// Config is what the plugin has given the process, and what the program adds.
type Config struct {
	Socket io.ReadWriteCloser
	Memory *os.File // holds a daw.Memory

	Version string
	// Warn gets lines for the DAW's log.
	Warn func(line string)
	// StartHost is as in session.Config.
	StartHost func(context.Context, host.Config) (*host.Host, error)
}

// Serve returns when the plugin closes the socket, or ctx ends.
func Serve(ctx context.Context, config Config) error {
	l := newLink(config.Socket)
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	context.AfterFunc(ctx, func() { config.Socket.Close() })
	first, err := l.receive()
	if err != nil || first.name != start {
		return fmt.Errorf("only the plugin may run %s", Subcommand)
	}
	in, err := begin(ctx, config, first.text)
	if err != nil {
		l.send(fault, err.Error())
		return nil
	}
	defer in.session.Close()
	l.send(ready, "")
	go func() {
		<-in.session.Done() // the plugin starts another
		cancel()
	}()
	in.serve(ctx, l)
	return nil
}

// An instance is the session behind one plugin.
type instance struct {
	session *session.Session
	// unread has the notices from before the editor is first opened.
	unread *session.View
	// unreadable says why the project's state is not played, or is "".
	unreadable string
}

// begin takes the text of the start message.
func begin(ctx context.Context, config Config, text string) (*instance, error) {
	version, text, _ := strings.Cut(text, " ")
	hz, project, _ := strings.Cut(text, " ")
	rate, _ := strconv.Atoi(hz)
	switch {
	case version != strconv.Itoa(daw.Version):
		return nil, host.ErrOtherVersion
	case rate < session.MinRate || rate > session.MaxRate:
		return nil, fmt.Errorf("the sample rate is %d Hz; it must be from %d to %d", rate, session.MinRate, session.MaxRate)
	}
	described := session.Config{Plugin: config.Memory, MIDI: []string{"none"}, StartHost: config.StartHost}
	described.Output.Rate, described.Origins.Version = rate, config.Version
	in, warnings := new(instance), []string(nil)
	if err := restore(&described, project); err != nil {
		in.unreadable = fmt.Sprintf("The sound saved in this project cannot be read: %v. It stays in the project as it is, so nothing "+
			"that you change here is saved. To start afresh, replace this plugin with a new one.", err)
		config.Warn(in.unreadable)
	}
	if described.Recall.Resumed == nil {
		var err error
		request := performance.Request{Bank: performance.FactoryBank, Master: performance.Master{Voices: stagefile.DefaultVoices}}
		if described.Performance, warnings, err = performance.Load(request); err != nil {
			return nil, err
		}
	}
	in.session = session.New(described)
	in.unread = in.session.Subscribe(0)
	for _, warning := range warnings {
		in.session.Notify(warning)
	}
	return in, in.session.Start(ctx)
}

// restore does nothing for a new instance, whose state is "".
func restore(config *session.Config, project string) error {
	if project == "" {
		return nil
	}
	kept, err := recall.ReadProject(project)
	if err != nil {
		return err
	}
	config.Performance, config.Recall = kept.Performance, session.Recall{Command: kept.Command, Resumed: &kept}
	config.Origins.Tuning = tuning.Source{Scale: kept.Command.Scale, Keymap: kept.Command.Keymap, A4Hz: kept.Command.A4Hz}
	return nil
}

// serve obeys the plugin's messages until there are no more.
func (in *instance) serve(ctx context.Context, l *link) {
	states := &keeper{session: in.session, link: l, isIdle: in.unreadable != ""}
	go func() {
		states.send()
		debug.FreeOSMemory() // reading the bank has made much garbage, and a project has many instances
		states.follow(ctx)
	}()
	e := startEditor(in, l)
	defer e.finish()
	for {
		m, err := l.receive()
		switch {
		case err != nil:
			return
		case m.name == save:
			states.sendFresh()
			l.send(saved, m.text)
		default:
			e.obey(m)
		}
	}
}

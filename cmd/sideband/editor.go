package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"sync"

	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/internal/base/browser"
	"github.com/sideband-synth/sideband/internal/base/qr"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/session/recall"
	"github.com/sideband-synth/sideband/internal/ui/panel"
	"github.com/sideband-synth/sideband/internal/ui/web"
)

// editorFlags say where the editor is served, and whether a browser is opened on it.
type editorFlags struct {
	wanted bool // the command is edit
	noOpen bool
	reuse  bool
	listen string

	all      *pflag.FlagSet
	instance *web.Instance // nil without --reuse
}

func (f *editorFlags) add(flags *pflag.FlagSet) {
	f.all = flags
	address := value{"ADDRESS:PORT", "", func(given string) error {
		f.listen = given
		return web.CheckAddress(given)
	}}
	help := "serve the editor there; 0.0.0.0:8800 shares\nit with a tablet"
	if f.wanted {
		help += " (default 127.0.0.1 and a\nfree port)"
	}
	flags.Var(address, "listen", help)
}

// editorFolder holds the secrets of fixed ports, and the link of the editor that --reuse finds.
func editorFolder() (string, error) {
	state, err := recall.Folder()
	return filepath.Join(state, "editor"), err
}

func openByHand(err error, link string) string {
	return fmt.Sprintf("No browser opened: %v. Go to %s", err, link)
}

// An editor is served from the start if the flags ask for it, or else once the panel does. Any goroutine may call open and close.
type editor struct {
	flags   *editorFlags
	session *session.Session
	unread  *session.View // nil where there is a terminal
	quit    func()

	mu       sync.Mutex
	listener *web.Listener // nil until a port is open
	server   *web.Server   // nil until it is served
	isClosed bool
}

// listen opens the port that the flags ask for, if any, so that a mistake is found before there is sound.
func (e *editor) listen() (err error) {
	f := e.flags
	if !f.wanted && f.listen == "" {
		return nil
	}
	e.listener, err = web.Listen(cmp.Or(f.listen, web.DefaultAddress))
	switch {
	case err == nil:
		e.keepSecret()
	case f.listen == "" || f.all.Changed("listen"):
		return fmt.Errorf("%w; give --listen another port, or an address of this machine", err)
	case f.wanted: // the config file's port must not stop a gig
		say("sideband: warning: %v. So only this machine can reach it.", err)
		e.listener, err = web.Listen(web.DefaultAddress)
	default:
		return survive(err, "Sideband plays without it")
	}
	return err
}

func (e *editor) keepSecret() {
	folder, err := editorFolder()
	if err == nil {
		err = e.listener.KeepSecret(folder)
	}
	if err != nil {
		say("sideband: warning: the editor's link will change at the next start: %v", err)
	}
}

// follow takes a session that has yet to start. A launcher has no terminal, so its notices are kept for the page.
func (e *editor) follow(s *session.Session) {
	e.session = s
	if e.flags.reuse {
		e.unread = s.Subscribe(0)
	}
}

// start serves the port that listen has opened, if any, and gives the player its link.
func (e *editor) start() {
	if e.listener == nil {
		return
	}
	f := e.flags
	e.server = web.Serve(e.listener, e.session, e.quit)
	e.server.PassOn(e.unread)
	if f.instance != nil {
		if err := f.instance.Publish(e.listener); err != nil {
			say("sideband: warning: --reuse will not find this editor: %v", err)
		}
	}
	opens := f.wanted && !f.noOpen
	if !opens || !f.reuse { // what a launcher prints goes to a log, which is no place for a secret
		e.sayLinks()
	}
	if opens {
		go e.openBrowser()
	}
}

func (e *editor) sayLinks() {
	say("Editor: %s", e.listener.URL())
	if !e.listener.IsShared() {
		return
	}
	if link := e.listener.TabletURL(); link == "" {
		say("This machine is on no network yet. Once it is, the editor's settings show a tablet's link.")
	} else {
		say("Tablet: %s", link)
		for _, line := range qr.Lines(link) {
			say("%s", line)
		}
	}
	say("%s", web.NotEncrypted)
}

func (e *editor) openBrowser() {
	link := e.server.OneUseURL()
	if err := browser.Open(link); err != nil {
		tellLauncher(e.flags.all, openByHand(err, link))
		e.session.Notify(openByHand(err, e.listener.URL()))
	}
}

// link is the zero value until the editor is served.
func (e *editor) link() panel.EditorLink {
	if e.server == nil {
		return panel.EditorLink{}
	}
	return panel.EditorLink{URL: e.listener.URL(), TabletURL: e.listener.TabletURL(), Warning: web.NotEncrypted}
}

// open has a browser open the editor, which it first serves on loopback if need be.
func (e *editor) open() (link panel.EditorLink, err error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.isClosed {
		return link, errors.New("the program is ending")
	}
	if e.server == nil {
		if e.listener, err = web.Listen(web.DefaultAddress); err != nil {
			return link, err
		}
		e.server = web.Serve(e.listener, e.session, e.quit)
	}
	go e.openBrowser()
	return e.link(), nil
}

// close may be called more than once.
func (e *editor) close() {
	e.mu.Lock()
	defer e.mu.Unlock()
	switch {
	case e.isClosed:
	case e.server != nil:
		e.server.Close()
	case e.listener != nil:
		e.listener.Close()
	}
	e.isClosed = true
}

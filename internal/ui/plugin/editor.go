package plugin

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"sync"

	"github.com/sideband-synth/sideband/internal/base/browser"
	"github.com/sideband-synth/sideband/internal/ui/web"
	"github.com/sideband-synth/sideband/internal/ui/window"
)

// An editor is served only while the plugin's window is open. It has a goroutine
// of its own, so that a save never waits for WebKit to start.
type editor struct {
	*instance
	link     *link
	requests chan message
	finished chan struct{}

	// These are nil while the window is closed. view is also nil where the browser stands in for it.
	server    *web.Server
	view      *window.Window
	stop      context.CancelFunc
	followers sync.WaitGroup

	// whyNoView is a line for the window where the view could not be opened, or "".
	whyNoView string
}

func startEditor(in *instance, l *link) *editor {
	const backlog = 1024 // a window that is being resized asks many times a second
	e := &editor{instance: in, link: l, requests: make(chan message, backlog), finished: make(chan struct{})}
	go e.run()
	return e
}

func (e *editor) obey(m message) { e.requests <- m }

// finish returns once the window is closed. No obey may follow.
func (e *editor) finish() {
	close(e.requests)
	<-e.finished
}

func (e *editor) run() {
	defer close(e.finished)
	defer e.close()
	for {
		var viewGone <-chan struct{}
		if e.view != nil {
			viewGone = e.view.Done()
		}
		select {
		case m, more := <-e.requests:
			if !more {
				return
			}
			e.act(m)
		case <-viewGone:
			e.view = nil
			e.link.send(caption, "The editor has stopped, and the sound plays on.\nOpen this window again, or click here for the editor in your browser.")
		}
	}
}

func (e *editor) act(m message) {
	var parent uint64
	var width, height int
	switch m.name {
	case openEditor:
		_, _ = fmt.Sscan(m.text, &parent, &width, &height) // a window that is not there is refused
		e.close()
		e.open(parent, width, height)
	case resizeEditor:
		if _, err := fmt.Sscan(m.text, &width, &height); err == nil && e.view != nil {
			e.view.Resize(width, height)
		}
	case browse:
		if e.server != nil && e.view == nil {
			e.openBrowser()
		}
	case closeEditor:
		e.close()
		debug.FreeOSMemory()
	}
}

func (e *editor) open(parent uint64, width, height int) {
	listener, err := web.Listen(web.DefaultAddress)
	if err != nil {
		e.link.send(caption, fmt.Sprintf("The editor cannot be opened: %v.", err))
		return
	}
	e.server = web.ServePlugin(listener, e.session, e.unreadable)
	e.server.PassOn(e.unread)
	e.unread = nil
	ctx, stop := context.WithCancel(context.Background())
	e.stop = stop
	e.followers.Go(func() { followValues(ctx, e.session, e.link) })
	e.followers.Go(func() { e.session.FollowFiles(ctx) })

	switch e.view, err = window.Open(parent, width, height, e.server.OneUseURL()); {
	case errors.Is(err, window.ErrNoWebKit):
		e.whyNoView = "This window needs WebKitGTK, which is not installed (on Debian: libwebkit2gtk-4.1-0).\n"
	case err != nil:
		e.whyNoView = fmt.Sprintf("The editor cannot be shown here: %v.\n", err)
	default:
		return
	}
	e.openBrowser()
}

// openBrowser has the window say so, and why.
func (e *editor) openBrowser() {
	lines, link := e.whyNoView, e.server.OneUseURL()
	e.link.send(caption, lines+"The editor is in your browser, for as long as this window is open.\nClick here to open it there again.")
	go func() {
		if err := browser.Open(link); err != nil {
			e.link.send(caption, fmt.Sprintf("%sNo browser opened: %v. Go to\n%s", lines, err, link))
		}
	}()
}

func (e *editor) close() {
	if e.view != nil {
		e.view.Close()
	}
	if e.server != nil {
		e.server.Close()
		e.stop()
		e.followers.Wait()
	}
	e.server, e.view, e.stop, e.whyNoView = nil, nil, nil, ""
}

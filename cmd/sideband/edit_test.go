//go:build unix && cgo

package main

import (
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/coder/websocket"

	"github.com/sideband-synth/sideband/internal/base/qr"
	"github.com/sideband-synth/sideband/internal/testkit/jacktest"
)

// newEditorUser has no audio device, and a browser that only notes each link in the file "opened".
func newEditorUser(t *testing.T) stage {
	s := stageWith(t, jacktest.New(t))
	s.useBrowser(`echo "$*" >>opened`)
	return s
}

func (u *user) useBrowser(script string) {
	u.env = append(u.env, "PATH="+u.browserFolder(script)+":"+os.Getenv("PATH"))
}

func (s stage) edit(flags string) *process {
	return s.start("edit sine.toml --device jack --midi none " + flags)
}

// link returns the link that follows some words.
func (p *process) link(words string) (link string) {
	p.t.Helper()
	p.await(words, func() bool {
		link = strings.TrimSpace(strings.TrimPrefix(regexp.MustCompile(words+`http\S+\n`).FindString(p.stderr.String()), words))
		return link != ""
	})
	return link
}

// opened waits until the browser has been given some links.
func (p *process) opened(count int) (links []string) {
	p.t.Helper()
	p.await("the browser", func() bool {
		noted, _ := os.ReadFile(p.path("opened"))
		links = strings.Fields(string(noted))
		return len(links) >= count
	})
	return links
}

// follow returns where a link leads, which must be to the page.
func (u *user) follow(link string) string {
	u.t.Helper()
	answer, err := http.Get(link)
	u.must(err)
	defer func() { _ = answer.Body.Close() }()
	if page, _ := io.ReadAll(answer.Body); !strings.Contains(string(page), "<title>Sideband") {
		u.t.Fatalf("%s leads to %s", link, page)
	}
	return answer.Request.URL.String()
}

// editAndQuit does so as a page would.
func (u *user) editAndQuit(link string) {
	u.t.Helper()
	conn, _, err := websocket.Dial(u.t.Context(), strings.Replace(link, "/?", "/socket?", 1), nil) //nolint:bodyclose // the library has
	u.must(err)
	u.t.Cleanup(func() { _ = conn.CloseNow() })
	const edit = `{"command":"set","args":{"owner":{"kind":"patch","id":1},"values":["index.max=3"]}}`
	for _, request := range []string{edit, `{"command":"quit"}`} {
		u.must(conn.Write(u.t.Context(), websocket.MessageText, []byte(request)))
	}
}

func TestEditOpensABrowserWithoutShowingItTheSecret(t *testing.T) {
	s := newEditorUser(t)
	p := s.edit("")
	link, given := p.link("Editor: "), p.opened(1)[0]
	if _, secret, _ := strings.Cut(link, "secret="); strings.Contains(given, secret) || s.follow(given) != link {
		t.Errorf("the browser is given %s for %s", given, link)
	}
	if other := s.edit("--no-open").link("Editor: "); other == link || len(p.opened(1)) != 1 {
		t.Errorf("a second edit with --no-open has the link %s, and the browser %q", other, p.opened(1))
	}
	p.awaitMessage("Waiting for audio")

	s.useBrowser("exit 3")
	s.follow(s.edit("").link("exit status 3. Go to "))
}

func TestALaunchersSecondClickOpensItsRunningEditor(t *testing.T) {
	s := newEditorUser(t)
	p := s.edit("--reuse")
	p.opened(1)
	s.edit("--reuse").expectExit(0, "already playing")
	links := p.opened(2)
	link := s.follow(links[1])
	if s.follow(links[0]) != link || strings.Contains(p.stderr.String(), "secret=") {
		t.Errorf("the clicks open %q, and the log has:\n%s", links, &p.stderr)
	}
	s.editAndQuit(link)
	p.expectExit(0, "Edits to Sine were not saved.", "Stopped")

	p = s.edit("--reuse --resume")
	s.follow(p.opened(3)[2])
	p.stopAndExpect("Edits to Sine were not saved.")
}

func TestALauncherThatFailsSaysWhyOnTheDesktop(t *testing.T) {
	s := newEditorUser(t)
	s.writeConfig("buffer = 1")
	s.edit("").expectExit(exitFailure)
	p := s.edit("--reuse")
	p.expectExit(exitFailure)
	if told := strings.Join(p.opened(1), " "); strings.Count(told, "config.toml:1: buffer is 1") != 1 {
		t.Errorf("the desktop is told %q", told)
	}
}

func TestAFixedPortKeepsItsLinkAcrossACrash(t *testing.T) {
	s := newEditorUser(t)
	free, err := net.Listen("tcp", "127.0.0.1:0")
	s.must(err)
	address := free.Addr().String()
	s.edit("--no-open --listen "+address).expectExit(exitFailure, "cannot serve the editor at "+address, "in use")
	s.edit("--listen 8800").expectExit(exitUsage, "an address and a port")

	s.writeConfig("listen = '" + address + "'")
	p := s.edit("--no-open")
	if link, _ := url.Parse(s.follow(p.link("Editor: "))); link.Host == address {
		t.Errorf("the link is %s", link)
	}
	p.stopAndExpect("warning: cannot serve")

	s.must(free.Close())
	p = s.start("play sine.toml --device jack --midi none --wait")
	link := p.link("Editor: ")
	s.must(p.cmd.Process.Kill())
	_ = p.cmd.Wait()
	if again := s.edit("--no-open").link("Editor: "); again != link || !strings.Contains(link, address) {
		t.Errorf("the link was %s, and is now %s", link, again)
	}
}

func TestASharedEditorPrintsAQRCodeAndAWarning(t *testing.T) {
	s := newEditorUser(t)
	p := s.edit("--no-open --listen 0.0.0.0:0")
	p.awaitMessage("not encrypted")
	s.follow(p.link("Editor: "))
	if !strings.Contains(p.stderr.String(), "on no network") {
		p.stopAndExpect(qr.Lines(p.link("Tablet: "))...)
	}
}

func TestThePanelOpensTheEditorWhichCanQuitIt(t *testing.T) {
	p := newPane(t)
	p.useBrowser("true")
	p.open("play sine.toml --midi none")
	p.see("ctrl+e editor")
	p.press("C-e")
	p.editAndQuit(regexp.MustCompile(`http\S+`).FindString(p.see("Editor: http")))
	p.see("Edits to Sine were not saved.")
	p.expectRestored()
}

package web

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"

	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

const sitePatience = 30 * time.Second

// A site is a server on loopback, for a session with no sound card.
type site struct {
	*Server
	t    *testing.T
	play func(rate int, samples []float32) // as if the engine had
	quit chan struct{}
	// attention is what keeps the engine from resting.
	attention *host.Attention
}

// newSite lets extend, which may be nil, add to all that a page can do.
func newSite(t *testing.T, extend func(*router)) *site { return patientSite(t, sitePatience, extend) }

func patientSite(t *testing.T, patience time.Duration, extend func(*router)) *site {
	home := t.TempDir()
	for _, variable := range []string{"HOME", "XDG_CONFIG_HOME", "AppData"} {
		t.Setenv(variable, home)
	}
	t.Chdir(home)
	s := &site{t: t, quit: make(chan struct{})}
	p, _, err := performance.Load(performance.Request{Patch: "bell"})
	s.must(err)
	played := session.New(session.Config{Performance: p, MIDI: []string{"none"},
		StartHost: func(ctx context.Context, config host.Config) (*host.Host, error) {
			s.play, s.attention = config.Listen, config.Attention
			return host.StartSilent(ctx, config)
		}})
	s.must(played.Start(t.Context()))
	t.Cleanup(played.Close)
	l, err := Listen(DefaultAddress)
	s.must(err)
	r := routerFor(played)
	addProgram(r, l, func() { close(s.quit) })
	if extend != nil {
		extend(r)
	}
	s.Server = serve(l, played, r, patience)
	t.Cleanup(s.Close)
	return s
}

func (s *site) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

func (s *site) await(what string, done func() bool) {
	s.t.Helper()
	for deadline := time.Now().Add(sitePatience); !done(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			s.t.Fatalf("gave up waiting for %s", what)
		}
	}
}

// address puts the secret in the place of SECRET.
func (s *site) address(target string) string {
	return "http://" + s.listener.address.String() + strings.ReplaceAll(target, "SECRET", s.listener.secret)
}

type siteAnswer struct {
	status int
	header http.Header
	body   string
}

// request takes a line such as "GET /", and headers as pairs of a name and a value. It follows no redirection.
func (s *site) request(line string, body io.Reader, headers ...string) siteAnswer {
	s.t.Helper()
	method, target, _ := strings.Cut(line, " ")
	request, err := http.NewRequestWithContext(s.t.Context(), method, s.address(target), body)
	s.must(err)
	for i := 0; i < len(headers); i += 2 {
		request.Header.Add(headers[i], headers[i+1])
	}
	request.Host = request.Header.Get("Host")
	answer, err := (&http.Transport{DisableKeepAlives: true, DisableCompression: true}).RoundTrip(request)
	s.must(err)
	defer func() { _ = answer.Body.Close() }()
	contents, err := io.ReadAll(answer.Body)
	s.must(err)
	return siteAnswer{answer.StatusCode, answer.Header, string(contents)}
}

// A browserTab is a page's end of a socket. It reads only when it is told to.
type browserTab struct {
	*site
	conn   *websocket.Conn
	ctx    context.Context
	lastID int
	heard  []protocol.Message
}

func (s *site) connect() *browserTab {
	s.t.Helper()
	ctx, cancel := context.WithTimeout(s.t.Context(), sitePatience)
	s.t.Cleanup(cancel)
	conn, _, err := websocket.Dial(ctx, s.address("/socket?secret=SECRET"), nil) //nolint:bodyclose // the library has
	s.must(err)
	conn.SetReadLimit(-1)
	s.t.Cleanup(func() { _ = conn.CloseNow() })
	return &browserTab{site: s, conn: conn, ctx: ctx}
}

func (b *browserTab) send(id int, command string, args any) {
	b.t.Helper()
	encoded, err := json.Marshal(args)
	b.must(err)
	b.must(wsjson.Write(b.ctx, b.conn, protocol.Request{ID: id, Command: command, Args: encoded}))
}

// until reads up to the first message that is wanted.
func (b *browserTab) until(isWanted func(protocol.Message) bool) protocol.Message {
	b.t.Helper()
	for {
		var message protocol.Message
		b.must(wsjson.Read(b.ctx, b.conn, &message))
		b.heard = append(b.heard, message)
		if isWanted(message) {
			return message
		}
	}
}

func (b *browserTab) call(command string, args any) protocol.Message {
	b.t.Helper()
	b.lastID++
	b.send(b.lastID, command, args)
	return b.until(func(m protocol.Message) bool { return m.ID == b.lastID })
}

func (b *browserTab) watch(topics ...string) { b.call("watch", protocol.Watching{Topics: topics}) }

// values returns all that has been read of a topic.
func (b *browserTab) values(topic string) (values []string) {
	for _, message := range b.heard {
		if message.Topic == topic {
			values = append(values, string(message.Value))
		}
	}
	return values
}

// farewell reads to the end, and returns the status with which the socket was closed.
func (b *browserTab) farewell() websocket.StatusCode {
	for {
		if _, _, err := b.conn.Read(b.ctx); err != nil {
			return websocket.CloseStatus(err)
		}
	}
}

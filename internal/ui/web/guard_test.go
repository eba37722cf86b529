package web

import (
	"compress/gzip"
	"errors"
	"io"
	"net"
	"net/http"
	"net/netip"
	"os"
	"strings"
	"testing"
	"time"
)

var socketHeaders = []string{"Connection", "Upgrade", "Upgrade", "websocket", "Sec-WebSocket-Version", "13", "Sec-WebSocket-Key", "AAAAAAAAAAAAAAAAAAAAAA=="}

func (s *site) expectRefusal(line string, headers ...string) {
	s.t.Helper()
	answer := s.request(line, nil, headers...)
	isTold := strings.HasPrefix(line, "HEAD") || strings.Contains(answer.body, useTheLink)
	if answer.status != http.StatusForbidden || !isTold || answer.header.Get("Set-Cookie") != "" {
		s.t.Errorf("%s with %q is answered with %d, %q", line, headers, answer.status, answer.body)
	}
}

func TestEveryRequestNeedsTheSecret(t *testing.T) {
	s := newSite(t, nil)
	for _, query := range []string{"", "?secret=", "?secret=SECRETA", "?secret=" + s.listener.secret[1:], "?ticket=", "?ticket=SECRET"} {
		for _, line := range []string{"GET /", "HEAD /", "GET /page.js", "POST /upload/any", "POST /ticket"} {
			s.expectRefusal(line + query)
		}
		s.expectRefusal("GET /socket"+query, socketHeaders...)
	}
	if answer := s.request("GET /?secret=SECRET", nil); answer.status != http.StatusOK || !strings.Contains(answer.body, "<title>Sideband") {
		t.Errorf("the link is answered with %+v", answer)
	}
}

func TestTheCookieGrantsOnlyThePagesFiles(t *testing.T) {
	s := newSite(t, nil)
	cookie, err := http.ParseSetCookie(s.request("GET /?secret=SECRET", nil).header.Get("Set-Cookie"))
	s.must(err)
	_, port, _ := net.SplitHostPort(s.listener.address.String())
	if !cookie.HttpOnly || cookie.SameSite != http.SameSiteStrictMode || !strings.HasSuffix(cookie.Name, port) || strings.Contains(cookie.Value, s.listener.secret) {
		t.Errorf("the cookie is %v", cookie)
	}
	given := cookie.Name + "=" + cookie.Value
	for _, line := range []string{"GET /", "GET /page.js"} {
		if answer := s.request(line, nil, "Cookie", given); answer.status != http.StatusOK {
			t.Errorf("%s with the cookie is answered with %d", line, answer.status)
		}
		s.expectRefusal(line, "Cookie", given+"0")
	}
	for _, line := range []string{"POST /upload/any", "POST /ticket", "HEAD /?secret=", "HEAD /?secret=" + cookie.Value} {
		s.expectRefusal(line, "Cookie", given)
	}
	s.expectRefusal("GET /socket", append([]string{"Cookie", given}, socketHeaders...)...)
}

func TestAnotherHostOrOriginIsRefusedEvenWithTheSecret(t *testing.T) {
	s := newSite(t, nil)
	for _, header := range [][]string{
		{"Host", "elsewhere.example"}, {"Host", "localhost.example"}, {"Host", "127.0.0.1.example"}, {"Host", "192.0.2.1"},
		{"Origin", "http://elsewhere.example"}, {"Origin", "null"}, {"Origin", "http://127.0.0.1:1"}, {"Origin", s.address(".example")},
	} {
		s.expectRefusal("GET /?secret=SECRET", header...)
		s.expectRefusal("POST /upload/any?secret=SECRET", header...)
		s.expectRefusal("GET /socket?secret=SECRET", append(header, socketHeaders...)...)
	}
	for _, host := range []string{s.listener.address.String(), "localhost:9000", "[::1]:9000"} {
		if answer := s.request("GET /?secret=SECRET", nil, "Host", host, "Origin", "http://"+host); answer.status != http.StatusOK {
			t.Errorf("%s is answered with %d", host, answer.status)
		}
	}
}

func TestOnlyASharedEditorAnswersToTheMachinesNameAndAddresses(t *testing.T) {
	machine, _ := os.Hostname()
	short, _, _ := strings.Cut(machine, ".")
	hosts := []string{short + ".local:8800"}
	for _, own := range ownAddresses() {
		if !own.IsLoopback() {
			hosts = append(hosts, netip.AddrPortFrom(own.Addr, 8800).String())
		}
	}
	shared, private := Listener{address: netip.MustParseAddrPort("[::]:8800")}, Listener{address: netip.MustParseAddrPort("127.0.0.1:8800")}
	for _, host := range hosts {
		if !shared.isOwnHost(host) || private.isOwnHost(host) {
			t.Errorf("%s is taken by a shared editor: %v, and by a private one: %v", host, shared.isOwnHost(host), private.isOwnHost(host))
		}
	}
	for _, host := range []string{"", ":8800", "elsewhere.example:8800", short + ".example", "203.0.113.77:8800"} {
		if shared.isOwnHost(host) {
			t.Errorf("%q is taken for this machine", host)
		}
	}
}

func TestATicketGivesTheSecretOnceAndSoon(t *testing.T) {
	s := newSite(t, nil)
	link := s.OneUseURL()
	line := "GET " + strings.TrimPrefix(link, s.address(""))
	if answer := s.request(line, nil); strings.Contains(link, s.listener.secret) || s.address(answer.header.Get("Location")) != s.listener.URL() {
		t.Errorf("%s is answered with %+v", link, answer)
	}
	s.expectRefusal(line)
	s.expectRefusal("GET /?ticket=" + s.tickets.issue(time.Now().Add(-ticketLife)))
}

func TestFilesHaveTheirTypesAndAStrictPolicy(t *testing.T) {
	s := newSite(t, nil)
	for name, file := range pageFiles() {
		answer := s.request("GET /"+name+"?secret=SECRET", nil, "Accept-Encoding", "br, gzip;q=0")
		if answer.body != string(file.plain) || answer.header.Get("Content-Type") == "application/octet-stream" {
			t.Errorf("%s comes as %d bytes of %s", name, len(answer.body), answer.header.Get("Content-Type"))
		}
	}
	packed := s.request("GET /page.js?secret=SECRET", nil, "Accept-Encoding", "deflate, gzip")
	unpacker, err := gzip.NewReader(strings.NewReader(packed.body))
	s.must(err)
	if script, _ := io.ReadAll(unpacker); string(script) != string(pageFiles()["page.js"].plain) || packed.header.Get("Content-Encoding") != "gzip" {
		t.Error("the compressed script is not the script")
	}
	if answer := s.request("GET /../server.go?secret=SECRET", nil); answer.status != http.StatusNotFound {
		t.Errorf("a file beside the page is answered with %d", answer.status)
	}
	for name, part := range map[string]string{
		"Content-Security-Policy": "default-src 'none'", "X-Content-Type-Options": "nosniff", "X-Frame-Options": "DENY",
		"Referrer-Policy": "no-referrer", "Cache-Control": "no-store",
	} {
		if got := packed.header.Get(name); !strings.Contains(got, part) || strings.Contains(got, "unsafe") {
			t.Errorf("%s is %q", name, got)
		}
	}
}

func TestIdleConnectionsAreLimitedAndLeaveOpenPagesAlone(t *testing.T) {
	s := newSite(t, nil)
	page := s.connect()
	var last net.Conn
	for range maxConnectionsPerHost + 1 {
		conn, err := net.Dial("tcp", s.listener.address.String())
		s.must(err)
		t.Cleanup(func() { _ = conn.Close() })
		last = conn
	}
	s.must(last.SetDeadline(time.Now().Add(requestTimeout / 2)))
	if _, err := last.Read(make([]byte, 1)); errors.Is(err, os.ErrDeadlineExceeded) {
		t.Error("a connection beyond the limit is kept")
	}
	page.watch("meters")
}

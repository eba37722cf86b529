package web

import (
	"io"
	"net/http"
	"slices"
	"strings"
	"time"
)

const useTheLink = "Use the link that Sideband printed."

// answer lets a request through only if it names this machine, comes from no other site, and has the secret.
func (s *Server) answer(w http.ResponseWriter, r *http.Request) {
	setHeaders(w.Header())
	query := r.URL.Query()
	switch {
	case !s.listener.isOwnHost(r.Host):
		s.refuse(w, r, "The editor does not answer to this name. "+useTheLink)
	case !isOwnOrigin(r):
		s.refuse(w, r, "The editor does not answer other sites. "+useTheLink)
	case isSame(query.Get(secretKey), s.listener.secret):
		s.route(w, r)
	case isForFile(r) && !query.Has(secretKey) && !query.Has(ticketKey) && s.hasCookie(r):
		s.answerWithFile(w, r)
	case r.Method == http.MethodGet && s.tickets.redeem(query.Get(ticketKey), time.Now()):
		http.Redirect(w, r, "/?"+secretKey+"="+s.listener.secret, http.StatusSeeOther)
	case query.Has(ticketKey):
		s.refuse(w, r, "This link has been used, or is too old. "+useTheLink)
	default:
		s.refuse(w, r, "The editor needs its secret. "+useTheLink)
	}
}

// route answers a request that has the secret.
func (s *Server) route(w http.ResponseWriter, r *http.Request) {
	if s.requests.Wait(r.Context()) != nil {
		return
	}
	switch name, isUpload := strings.CutPrefix(r.URL.Path, uploadPath); {
	case isForFile(r):
		http.SetCookie(w, s.listener.filesCookie())
		serveFile(w, r)
	case r.Method == http.MethodGet && r.URL.Path == socketPath:
		s.serveSocket(w, r)
	case r.Method == http.MethodPost && isUpload:
		s.serveUpload(w, r, name)
	case r.Method == http.MethodPost && r.URL.Path == ticketPath:
		w.Header().Set("Content-Type", "text/plain; charset=utf-8")
		_, _ = io.WriteString(w, s.OneUseURL())
	default:
		http.Error(w, "The editor takes no such request.", http.StatusMethodNotAllowed)
	}
}

func (s *Server) answerWithFile(w http.ResponseWriter, r *http.Request) {
	if s.requests.Wait(r.Context()) == nil {
		serveFile(w, r)
	}
}

// refuse has a rate of its own, so that a stranger's flood neither takes a core nor slows the player's pages.
func (s *Server) refuse(w http.ResponseWriter, r *http.Request, why string) {
	_ = s.refusals.Wait(r.Context())
	w.Header().Set("Connection", "close")
	http.Error(w, why, http.StatusForbidden)
}

const socketPath, uploadPath, ticketPath = "/socket", "/upload/", "/ticket"

func isForFile(r *http.Request) bool {
	return (r.Method == http.MethodGet || r.Method == http.MethodHead) && r.URL.Path != socketPath
}

// isOwnOrigin is also true of a request with no Origin. A browser gives one with every socket and every upload.
func isOwnOrigin(r *http.Request) bool {
	return !slices.ContainsFunc(r.Header.Values("Origin"), func(origin string) bool { return !strings.EqualFold(origin, "http://"+r.Host) })
}

func (s *Server) hasCookie(r *http.Request) bool {
	wanted := s.listener.filesCookie()
	return slices.ContainsFunc(r.CookiesNamed(wanted.Name), func(given *http.Cookie) bool { return isSame(given.Value, wanted.Value) })
}

func setHeaders(header http.Header) {
	header.Set("Content-Security-Policy", contentPolicy)
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("X-Frame-Options", "DENY")
	header.Set("Referrer-Policy", "no-referrer")
	header.Set("Cross-Origin-Resource-Policy", "same-origin")
	header.Set("Cache-Control", "no-store") // the files keep their names from one version to the next
}

const contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; " +
	"connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

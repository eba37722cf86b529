package web

import (
	"crypto/subtle"
	"net/http"
	"strings"
)

func (s *Server) answer(w http.ResponseWriter, r *http.Request) {
	hasSecret := subtle.ConstantTimeCompare([]byte(r.URL.Query().Get("secret")), []byte(s.listener.secret)) == 1
	name, isUpload := strings.CutPrefix(r.URL.Path, "/upload/")
	cookie, _ := r.Cookie("sideband")
	switch {
	case hasSecret && r.URL.Path == "/socket":
		s.serveSocket(w, r)
	case hasSecret && isUpload:
		s.serveUpload(w, r, name)
	case hasSecret || cookie != nil && !r.URL.Query().Has("secret"):
		http.SetCookie(w, &http.Cookie{Name: "sideband", Value: "1"})
		serveFile(w, r)
	default:
		http.Error(w, "Use the link that Sideband printed.", http.StatusForbidden)
	}
}

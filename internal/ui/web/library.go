package web

import "github.com/sideband-synth/sideband/internal/session"

func addLibrary(r *router, s *session.Session) {}

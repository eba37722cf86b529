package web

import "github.com/sideband-synth/sideband/internal/session"

func addPerform(r *router, s *session.Session) {}

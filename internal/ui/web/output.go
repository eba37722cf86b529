package web

import "github.com/sideband-synth/sideband/internal/session"

func addOutput(r *router, s *session.Session) {}

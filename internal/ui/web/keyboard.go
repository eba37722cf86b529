package web

import "github.com/sideband-synth/sideband/internal/session"

func addKeyboard(r *router, s *session.Session) {}

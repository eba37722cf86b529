package web

import "github.com/sideband-synth/sideband/internal/session"

func addOrgan(r *router, s *session.Session) {}

package web

import "github.com/sideband-synth/sideband/internal/session"

func addDesign(r *router, s *session.Session) {}

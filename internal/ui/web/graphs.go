package web

import "github.com/sideband-synth/sideband/internal/session"

func addGraphs(r *router, s *session.Session) {}

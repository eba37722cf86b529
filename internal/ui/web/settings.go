package web

import "github.com/sideband-synth/sideband/internal/session"

func addSettings(r *router, s *session.Session) {
	addMaster(r, s)
	addTuning(r, s)
	addProfile(r, s)
}

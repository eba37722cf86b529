// Package web is the graphical editor: a page, and the server that makes it a view of a session.
package web

import "github.com/sideband-synth/sideband/internal/session"

// routerFor returns all that a page can do with a session that has its own devices and files.
func routerFor(s *session.Session) *router {
	r := sharedRouter(s)
	addAudioSettings(r, s)
	addMIDIInputs(r, s)
	addRecording(r, s)
	addConfigFile(r, s)
	addProfileTargets(r)
	return r
}

// sharedRouter returns what a page can do with any session, in a plugin too.
func sharedRouter(s *session.Session) *router {
	r := newRouter()
	addFields(r)
	addOutput(r, s)
	addKeyboard(r, s)
	addLibrary(r, s)
	addDesign(r, s)
	addGraphs(r, s)
	addOrgan(r, s)
	addPerform(r, s)
	addSettings(r, s)
	return r
}

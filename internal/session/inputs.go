package session

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
)

// everyInput is the Inputs of an event that came through no port.
const everyInput = math.MaxUint8

// Send plays an event now, as if it came from one more MIDI input, which every
// zone and control hears. It acts after the commands that came before it.
func (s *Session) Send(event engine.Event) {
	arrived := time.Now()
	if event.Source == songSource {
		event.Source = viewSource
	}
	event.Inputs = everyInput
	if s.hear(event, s.inputs.Name(event.Source)) {
		s.toHost.add(func() { s.host.Send(event, arrived) })
	}
}

// sendAfterUpdate plays events that make sense only once the engine has the present performance.
func (s *Session) sendAfterUpdate(events ...engine.Event) {
	s.afterUpdate(func() {
		for _, event := range events {
			event.Source, event.Inputs = viewSource, everyInput
			s.recorder.Hear(event, "")
			s.host.Send(event, time.Now())
		}
	})
}

// afterUpdate makes a call once the engine has the present performance, which an event could otherwise overtake.
func (s *Session) afterUpdate(call func()) {
	const patience, pause = 2 * time.Second, time.Millisecond
	s.toHost.add(func() {
		for start := time.Now(); !s.host.Status().Settled && time.Since(start) < patience; {
			time.Sleep(pause)
		}
		call()
	})
}

// warnOfAbsentInputs is for the start. It leaves out the sounds that only a program change would bring.
func (s *Session) warnOfAbsentInputs() {
	atHand := s.performance
	atHand.Zones = slices.DeleteFunc(slices.Clone(atHand.Zones), func(z performance.Zone) bool {
		return !z.Home && !isPart(z) && len(z.Entries) == 0
	})
	ports := s.inputs.Names()
	for _, part := range atHand.Inputs() {
		if !slices.ContainsFunc(ports, func(port string) bool { return performance.Inputs{part}.Of(port) != 0 }) {
			s.Notify(fmt.Sprintf("No MIDI input has %q in its name, so the zones and controls for it wait until one is plugged in.", part))
		}
	}
}

// receive plays an event from a MIDI input.
func (s *Session) receive(event engine.Event, arrived time.Time) {
	port := s.inputs.Name(event.Source)
	event.Inputs = s.namedInputs.Load().Of(port)
	if s.hear(event, port) {
		s.host.Send(event, arrived)
	}
}

// hear takes note of a live event, and reports whether the engine is to play it.
// It takes no lock that an edit holds, so a note never waits for one.
func (s *Session) hear(event engine.Event, port string) (play bool) {
	play = true
	for _, view := range s.views.all() {
		if view.offerToLearn(event) {
			play = false
		}
	}
	if play && !s.inPlugin() {
		s.recorder.Hear(event, port)
	}
	if play {
		s.programs.hear(event)
		s.hearEditingControls(event, port)
	}
	return play
}

package engine

// These serve a host that stops, starts and exports, as a DAW does. They are
// for the goroutine that renders, and like Render they never lock, allocate or block.

// Flush acts on what has been sent, and on those of events that are due, without rendering. It returns the rest.
func (e *Engine) Flush(events []Event) []Event {
	e.inbox.collect(e.synth.now)
	events = e.actOnDue(events)
	e.publish()
	return events
}

// Idle reports whether every sample will be 0 until the next event.
func (e *Engine) Idle() bool {
	s := &e.synth
	if b := &s.backing; b.playing || b.band != nil && b.band.mixer.first != nil {
		return false
	}
	return s.mixer.first == nil && s.master.isAtRest()
}

// Skip lets frames pass in an idle engine, as Render would, but acts on no event. An engine that is not idle stays where it is.
func (e *Engine) Skip(frames int) {
	s := &e.synth
	if frames <= 0 || !e.Idle() {
		return
	}
	for end := s.now + int64(frames); s.now < end; {
		s.pass(int(min(end, s.nextGridFrame()) - s.now))
	}
	e.clock.rendered.Store(s.now)
	e.publish()
}

// Restart cuts off all sound, and goes on as a new engine would from a [Snapshot] of this one: MIDI's
// settings stay, while free phases, rotors, randomness and the tempo begin again. The clock may move on a little.
func (e *Engine) Restart() {
	s := &e.synth
	buffers := s.layout.snapshots
	kept := &buffers.buffers[buffers.writing]
	kept.capture(s)
	for i := range kept.parts {
		kept.parts[i].lastKey = none // or the first note would glide
	}
	s.now = s.nextGridFrame()
	if band := s.backing.band; band != nil {
		band.now = s.now
	}
	s.startAfresh()
	kept.applyTo(s)
	s.backing.looping = kept.transport.looping
	s.settleGains()
	s.changed = true
	e.clock.rendered.Store(s.now)
	e.publish()
}

// SetShed changes [Config].Shed.
func (e *Engine) SetShed(shed bool) { e.governor.sheds = shed }

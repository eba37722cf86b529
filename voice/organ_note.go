package voice

// isOrgan is false for a note that began as something else, or has been edited into something else.
func (v *Voice) isOrgan() bool {
	return v.program.organ != nil && v.used > 0 && v.layers[0].pair.stop != nil
}

// startOrgan gives a note the layers that the console asks for. Each drawbar has
// one even while it is closed, so that it can be pulled.
func (v *Voice) startOrgan(note *Note) {
	v.readConsole()
	// A layer's randomness goes by its place among the pairs that the switches leave in use. Format 1 patches
	// have always had their clicks numbered so, and another numbering would change their sound.
	var place uint64
	for i := range v.program.pairs {
		pair := &v.program.pairs[i]
		inUse := v.console.uses(pair.stop)
		if pair.plays(note) && (inUse || pair.stop.is(drawbarStop)) {
			v.addLayer(pair, place)
		}
		if inUse {
			place++
		}
	}
	for i := range v.layers[:v.used] {
		if l := &v.layers[i]; l.pair.stop.is(clickStop) {
			l.clickGain = v.console[keyClick] * v.loudestContact(true)
		}
	}
	v.addLeaks()
}

// uses reports whether a stop is in use as a key goes down, leaks aside.
func (c *console) uses(s *stop) bool {
	switch s.kind {
	case drawbarStop:
		return !c.isBorrowed(s.manual, s.bar)
	case clickStop:
		return c[keyClick] > 0
	case percussionStop:
		return c[percussion] != 0 && s.bar == percussionBars[int(c[percussion])-1]
	default:
		return false
	}
}

// loudestContact returns the level of the note's loudest drawbar or percussion, which sets that of its clicks.
func (v *Voice) loudestContact(withPercussion bool) (level float64) {
	for i := range v.layers[:v.used] {
		switch s := v.layers[i].pair.stop; {
		case s.is(drawbarStop):
			level = max(level, wheelLevel*v.console.drawbarGain(s.manual, s.bar))
		case s.is(percussionStop) && withPercussion:
			level = max(level, percussionLevel*v.console.percussionGain())
		}
	}
	return level
}

// addLeaks gives each open drawbar of a held note the wheel that leaks into it, if it has none yet.
func (v *Voice) addLeaks() {
	if v.console[leakage] == 0 || v.used == 0 || v.released || v.fading {
		return
	}
	manual := v.layers[0].pair.stop.manual
	for bar := range Drawbars {
		if v.console.drawbarGain(manual, bar) > 0 {
			v.addStop(stop{leakStop, manual, bar})
		}
	}
}

// joinHeldNote has a leak that begins in mid-note take up its drawbar's envelopes, and fade in. It leaves any other layer alone.
func (l *layer) joinHeldNote(v *Voice, now int64) {
	if now == v.born || !l.pair.stop.is(leakStop) {
		return
	}
	for i := range v.layers[:v.used] {
		if bar := &v.layers[i]; bar.frames > 0 && bar.pair.stop.is(drawbarStop) && bar.pair.stop.bar == l.pair.stop.bar {
			l.amp, l.index = bar.amp, bar.index
			l.amp.Advance(now - bar.start)
			l.index.Advance(now - bar.start)
		}
	}
	l.ramp = ramp{from: l.ramp.to, to: l.ramp.to, start: now, end: now + v.pool.smoothFrames, leap: true}
	l.ramp.from.gain = 0
}

// addReleaseClick does nothing unless an organ's key comes up on this frame.
func (v *Voice) addReleaseClick() {
	if !v.isOrgan() || v.console[releaseClick] == 0 || v.fading || v.keyUp != v.pool.now {
		return
	}
	if l := v.addStop(stop{kind: releaseClickStop, manual: v.layers[0].pair.stop.manual}); l != nil {
		l.clickGain = v.console[releaseClick] * v.loudestContact(false)
	}
}

// addStop has a stop join the note. It returns nil if the note has it already, or cannot have it.
func (v *Voice) addStop(s stop) *layer {
	for i := range v.layers[:v.used] {
		if *v.layers[i].pair.stop == s {
			return nil
		}
	}
	for i := range v.program.pairs {
		if pair := &v.program.pairs[i]; *pair.stop == s {
			v.goFirst()
			return v.addLayer(pair, uint64(i))
		}
	}
	return nil
}

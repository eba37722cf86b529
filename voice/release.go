package voice

// tapSeconds is the length given to a note that has none, which would otherwise be lost.
const tapSeconds = 0.02

// Release begins the note's release.
func (v *Voice) Release() {
	switch {
	case v.hasDamper:
		v.Damp(1)
	case !v.released:
		v.released = true
		v.liftKey()
		v.interrupt()
		v.addReleaseClick()
	}
}

// Damp is a release that can be taken back, as a piano's is. The note falls at a share
// of its release's rate, from 0 to 1, until the next call. After Release it does nothing.
func (v *Voice) Damp(share float64) {
	if v.hasDamper && share == v.damping || !v.hasDamper && v.released {
		return
	}
	if !v.hasDamper {
		v.liftKey()
	}
	v.hasDamper, v.damping, v.released = true, share, share > 0
	v.interrupt()
}

func (v *Voice) liftKey() {
	v.keyUp = v.pool.now
	if v.keyUp == v.born {
		v.keyUp += frames(tapSeconds, v.pool.rate)
	}
}

// Fade silences the voice over 5 ms.
func (v *Voice) Fade() {
	if v.fading {
		return
	}
	v.fading, v.fadeEnd = true, v.pool.now
	if v.born < v.pool.now {
		v.fadeEnd += v.pool.fadeFrames
	}
	v.pool.sounding--
	v.interrupt()
}

// Fading reports whether the voice is on its way out and takes no more notice of its key.
func (v *Voice) Fading() bool { return v.fading }

package effect

import "github.com/sideband-synth/sideband/internal/base/kernel"

// A tape is one ring of samples that holds several delay lines end to end. Each is
// known by its head, the place where it is written, and all move round the ring together.
//
// What was written before the last erase is cleared only as it is about to be read, so erasing
// takes no time, and no memory is touched until sound passes through it.
type tape struct {
	// samples has a vector to spare after the ring.
	samples []float32
	length  int
	now     int64 // frames since the last erase
}

// add makes room for a line, and returns its head. It must come before allocate.
func (t *tape) add(longestFrames int64) (head int) {
	// A head starts on a cache line, and keeps a vector clear of the next line's end.
	head = t.length + (int(longestFrames)/kernel.MaxLanes+1)*kernel.MaxLanes
	t.length = head + kernel.MaxLanes
	return head
}

func (t *tape) allocate() { t.samples = make([]float32, t.length+kernel.MaxLanes) }

// A locator finds places on a tape for its next frames.
type locator struct {
	*tape
	turned int
	// frames is how many there are before one of the places has to be found again.
	frames int
}

func (t *tape) locator() locator { return locator{t, int(t.now % int64(t.length)), t.length} }

// find returns the index of what a head wrote some frames ago.
func (l *locator) find(head int, delay int64) int32 {
	at := l.turned + head - int(delay)
	if at >= l.length {
		at -= l.length
	}
	l.frames = min(l.frames, l.length-at)
	if stale := int(delay - l.now); stale > 0 {
		l.frames = min(l.frames, MaxFrames)
		clear(l.samples[at:][:min(stale, l.frames)])
	}
	return int32(at)
}

func (t *tape) erase() { t.now = 0 }

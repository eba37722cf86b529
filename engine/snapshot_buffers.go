package engine

import (
	"sync"
	"sync/atomic"
)

// snapshotBuffers pass snapshots from Render to one reader, and neither waits for the
// other. Each side has one of the three to itself, and swaps it for the one between them.
type snapshotBuffers struct {
	zones, targets, inputs int // that each has room for
	buffers                [3]Snapshot

	writing, reading uint32
	// between is the position of the third buffer, with the bit unread if Render has just filled it.
	between atomic.Uint32
}

const unread = 4

func newSnapshotBuffers(zones, targets, inputs int) *snapshotBuffers {
	b := &snapshotBuffers{zones: zones, targets: targets, inputs: inputs, writing: 1, reading: 2}
	for i := range b.buffers {
		b.buffers[i] = newSnapshot(zones, targets, inputs)
	}
	return b
}

func (b *snapshotBuffers) holds(zones, targets, inputs int) bool {
	return b != nil && zones <= b.zones && targets <= b.targets && inputs <= b.inputs
}

// publishedSnapshots is where Render stores snapshots for other goroutines. A layout
// that needs more room brings larger buffers with it.
type publishedSnapshots struct {
	latest atomic.Pointer[snapshotBuffers]
	// readers take turns. Render never takes this lock.
	readers sync.Mutex
}

func (p *publishedSnapshots) store(s *synth) {
	b := s.layout.snapshots
	b.buffers[b.writing].capture(s)
	b.writing = b.between.Swap(b.writing|unread) &^ unread
	p.latest.Store(b)
}

func (p *publishedSnapshots) load(into *Snapshot) {
	p.readers.Lock()
	defer p.readers.Unlock()
	b := p.latest.Load()
	if b.between.Load()&unread != 0 {
		b.reading = b.between.Swap(b.reading) &^ unread
	}
	into.copyFrom(&b.buffers[b.reading])
}

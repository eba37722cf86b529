package panel

import (
	"sync"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/patch"
)

// maxMoves bounds the controller moves that wait for one frame of the panel.
const maxMoves = 64

// A Feed carries news from a session's hooks to the panel. Any goroutine may
// call it, and its lock is never held for longer than a copy takes.
type Feed struct {
	mu   sync.Mutex
	news news
}

// news is what has happened since the panel last looked.
type news struct {
	rate    int
	samples []float32 // left and right, interleaved
	moves   []engine.Event
	reloads []reload
}

type reload struct{ old, fresh *patch.Patch }

// Listen is for live.Config.Listen.
func (f *Feed) Listen(rate int, samples []float32) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if len(f.news.samples) > rate { // nobody has looked for half a second
		f.news.samples = f.news.samples[:0]
	}
	f.news.rate, f.news.samples = rate, append(f.news.samples, samples...)
}

// Hear is for live.Config.Hear.
func (f *Feed) Hear(event engine.Event) {
	if sourceOf(event) == "" {
		return
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	if len(f.news.moves) < maxMoves {
		f.news.moves = append(f.news.moves, event)
	}
}

// Reloaded is for live.Config.Reloaded.
func (f *Feed) Reloaded(old, fresh *patch.Patch) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.news.reloads = append(f.news.reloads, reload{old, fresh})
}

func (f *Feed) take() news {
	f.mu.Lock()
	defer f.mu.Unlock()
	taken := f.news
	f.news = news{}
	return taken
}

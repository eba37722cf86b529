package host

import (
	"sync/atomic"
	"time"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
)

// A source is the child's performer as an audioout.Source that never ends. The audio callback calls Fill.
type source struct {
	*performer
	song     []engine.Event // the callback's own
	songDone atomic.Bool
	played   ring
	stalls   stallMeter
}

func newSource(start setup, output audioout.Info) (*source, error) {
	p, err := newPerformer(start, func(config *engine.Config) {
		config.Rate = output.Rate
		config.Pin, config.Clock, config.Shed = true, true, true
	})
	if err != nil {
		return nil, err
	}
	return &source{performer: p, song: start.Song.unpack(), stalls: stallMeter{rate: output.Rate, latency: output.Latency}}, nil
}

func (s *source) Fill(left, right []float32) int {
	s.stalls.note(time.Now(), len(left))
	s.song = s.engine.Render(left, right, s.song)
	s.songDone.Store(len(s.song) == 0)
	s.played.write(left, right)
	return len(left)
}

// report adds the sound to the performer's report. It reuses the report's buffer, so as to make no garbage.
func (s *source) report(r *report) error {
	r.SongDone = s.songDone.Load() // first, so that Silent is never older than it
	r.Audio, r.MissedFrames = s.played.read(r.Audio[:0]), s.played.missed.Load()
	r.Stalled = time.Duration(s.stalls.total.Load())
	return s.performer.report(r)
}

package host

import (
	"sync/atomic"
	"time"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/realtime"
)

const (
	// restTime is how long the driver may write silence without the engine. It is short enough for the
	// engine's clock to follow the device, and for an event's frame to stay within that clock's lead of 0.1 s.
	restTime = 50 * time.Millisecond
	// lingerTime after its last sound or command, a source falls quiet.
	lingerTime = 250 * time.Millisecond
)

// A source is the child's performer as an audioout.Source that never ends. The audio callback calls Fill.
//
// It is quiet while nothing sounds, nothing is asked of it, and the parent allows a rest.
// Then it keeps no sound and has no news, and the driver calls it only now and then.
type source struct {
	*performer
	song     []engine.Event // the callback's own
	songDone atomic.Bool
	played   ring
	stalls   stallMeter

	restFrames   int
	lingerFrames int64
	rest         realtime.Rest
	mayRest      atomic.Bool
	frame        atomic.Int64 // the engine's, after the latest Fill
	quietFrom    latestFrame
	stirred      chan struct{} // holds a token after a command that ends the quiet
}

func newSource(start setup, output audioout.Info) (*source, error) {
	p, err := newPerformer(start, func(config *engine.Config) {
		config.Rate = output.Rate
		config.Pin, config.Clock, config.Shed = true, true, true
	})
	if err != nil {
		return nil, err
	}
	rate := float64(output.Rate)
	return &source{
		performer: p, song: start.Song.unpack(), stalls: stallMeter{rate: output.Rate, latency: output.Latency},
		restFrames: int(restTime.Seconds() * rate), lingerFrames: int64(lingerTime.Seconds() * rate), stirred: make(chan struct{}, 1),
	}, nil
}

// Rest is how audioout lets the driver take a silence over.
func (s *source) Rest() *realtime.Rest { return &s.rest }

func (s *source) Fill(left, right []float32) int {
	rested := s.rest.Passed()
	s.stalls.pass(rested)
	s.stalls.note(time.Now(), len(left))
	s.engine.Skip(rested)
	s.song = s.engine.Render(left, right, s.song)
	s.songDone.Store(len(s.song) == 0)

	frame := s.frame.Load() + int64(rested+len(left))
	if len(s.song) > 0 || !s.mayRest.Load() || !s.engine.Idle() {
		s.quietFrom.raise(frame + s.lingerFrames)
	}
	if frame <= s.quietFrom.Load() {
		s.played.write(left, right)
	}
	s.frame.Store(frame)
	s.rest.Allow(s.restFrames) // first, so that either this goroutine sees a new command, or obey ends this rest
	if frame <= max(s.quietFrom.Load(), s.due.Load()) {
		s.rest.End()
	}
	return len(left)
}

func (s *source) isQuiet() bool { return s.frame.Load() > s.quietFrom.Load() }

// obey has the very next buffer rendered, and every one until the command has acted.
func (s *source) obey(c command) (err error) {
	if c.kind() == allowRest || c.kind() == forbidRest {
		s.mayRest.Store(c.kind() == allowRest)
	} else {
		err = s.obeyAndTidy(c)
	}
	if !c.isPulse() {
		s.quietFrom.raise(max(s.frame.Load(), s.due.Load()) + s.lingerFrames)
		wake(s.stirred)
	}
	s.rest.End()
	return err
}

// isPulse reports whether a command is one that many keyboards send all the time, played or not.
func (c command) isPulse() bool {
	return c.kind() == playEvent && (c.status() == midi.Clock || c.status() == midi.ActiveSensing)
}

// report adds the sound to the performer's report. It reuses the report's buffer, so as to make no garbage.
func (s *source) report(r *report) error {
	r.SongDone = s.songDone.Load() // first, so that Silent is never older than it
	r.Audio, r.MissedFrames = s.played.read(r.Audio[:0]), s.played.missed.Load()
	r.Stalled = time.Duration(s.stalls.total.Load())
	err := s.performer.report(r)
	if s.isQuiet() {
		r.Load = 0 // the meter knows only the few buffers that are still rendered
	}
	return err
}

// A latestFrame is the greatest of those that any goroutines have given it.
type latestFrame struct{ atomic.Int64 }

func (l *latestFrame) raise(frame int64) {
	for was := l.Load(); was < frame && !l.CompareAndSwap(was, frame); {
		was = l.Load()
	}
}

// wake signals on a channel with room for one, unless a signal is waiting there already.
func wake(signal chan<- struct{}) {
	select {
	case signal <- struct{}{}:
	default:
	}
}

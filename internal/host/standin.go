package host

import (
	"context"
	"fmt"
	"slices"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/realtime"
	"github.com/sideband-synth/sideband/internal/host/daw"
)

// The stand-in plays no note, so it is the smallest engine that there can be.
const (
	standInRate   = 8000
	standInVoices = 1
)

// A standIn is a silent engine in the parent, which plays the journal while there is
// no child. That keeps the journal short and the status true, however long the device is away.
type standIn struct {
	*performer
	host   *Host
	held   progress
	finish context.CancelFunc
	done   chan struct{}
}

// startStandIn returns once the status is the stand-in's. It does nothing if there is one already.
func (h *Host) startStandIn() error {
	if h.standIn != nil {
		return nil
	}
	start, err := h.journal.rewind().encode()
	if err != nil {
		return err
	}
	p, err := newPerformer(start, func(config *engine.Config) {
		config.Rate, config.Voices = standInRate, standInVoices
		if h.config.Plugin != nil {
			config.Automated = daw.Targets() // or the snapshot would lose what automation has moved
		}
	})
	if err != nil {
		return err
	}
	ctx, finish := context.WithCancel(context.Background())
	h.standIn = &standIn{performer: p, host: h, finish: finish, done: make(chan struct{})}
	h.standIn.renderFrame()
	h.standIn.play(nil)
	go h.standIn.run(ctx)
	return nil
}

// stopStandIn returns once the checkpoint holds every entry from before the call.
func (h *Host) stopStandIn() {
	if h.standIn != nil {
		h.standIn.finish()
		<-h.standIn.done
		h.standIn = nil
	}
}

func (s *standIn) run(ctx context.Context) {
	defer close(s.done)
	for ctx.Err() == nil {
		s.play(s.host.journal.take(ctx))
	}
	s.play(s.host.journal.take(ctx))
}

// play has each entry act in turn, and publishes the outcome.
func (s *standIn) play(entries []entry) {
	for _, e := range entries {
		if !isFleeting(e.event) {
			s.complain(obeyAll(e.appendTo(nil), s.obey))
			s.renderFrame()
		}
		if e.edit != nil {
			// Left alone, the collector would allow as much garbage as the engine has reserved and never touches.
			realtime.Tidy(false)
		}
		*s.held.count(e)++
	}
	var news report
	s.complain(s.report(&news))
	status, err := news.describe(s.host.Status())
	s.complain(err)
	s.host.publish(status, s.held, slices.Clone(news.Snapshot))
}

// isFleeting reports whether an event means nothing unless it acts in time.
func isFleeting(event engine.Event) bool {
	return midi.Kind(event.Status) == midi.NoteOn || midi.IsTiming(event.Status)
}

func (s *standIn) renderFrame() {
	var left, right [1]float32
	s.engine.Render(left[:], right[:], nil)
}

func (s *standIn) complain(err error) {
	if err != nil {
		s.host.notify(fmt.Sprintf("A change was lost: %v.", err))
	}
}

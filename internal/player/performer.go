package player

import (
	"sync/atomic"
	"time"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
)

// A performer is the child's engine. The audio callback calls Fill, one
// goroutine calls obey, and another calls describe.
type performer struct {
	engine     *engine.Engine
	events     []engine.Event // the callback's own
	eventsDone atomic.Bool
	played     ring
	stalls     stallMeter
	shelf      shelf
}

func newPerformer(packed setup, output audioout.Info) (*performer, error) {
	p := &performer{events: packed.Events}
	p.stalls.rate, p.stalls.latency = output.Rate, output.Latency
	config, err := p.shelf.unpackConfig(packed)
	if err != nil {
		return nil, err
	}
	config.Rate, config.Live = output.Rate, true
	p.engine, err = engine.New(config)
	return p, err
}

// Fill makes a performer an audioout.Source that never ends.
func (p *performer) Fill(left, right []float32) int {
	p.stalls.note(time.Now(), len(left))
	p.events = p.engine.Render(left, right, p.events)
	p.eventsDone.Store(len(p.events) == 0)
	p.played.write(left, right)
	return len(left)
}

func (p *performer) obey(c command) error {
	if c.Action == sendEvent {
		p.engine.Send(c.Event.At(p.engine.Now()))
		return nil
	}
	old := p.shelf.get(c.Patch.ID)
	fresh := p.shelf.unpack(c.Patch)
	switch {
	case p.shelf.err != nil:
		return p.shelf.err
	case c.Action == editPatch:
		p.engine.Edit(old, fresh)
	default:
		p.engine.SetPatch(fresh)
	}
	return nil
}

// describe brings a report up to date, and reuses its audio buffer so as to make no garbage.
func (p *performer) describe(r *Report) {
	done := p.eventsDone.Load() // first, so that Silent is never older than it
	s := p.engine.Status()
	*r = Report{
		Frame: s.Frame, Voices: s.Voices, Silent: s.Silent, Shed: s.Shed, Load: s.Load,
		Keys: s.Keys, Rotor: s.Rotor, Drawbars: s.Drawbars, PatchID: p.shelf.find(s.Patch),
		EventsDone: done, Audio: p.played.read(r.Audio[:0]), MissedFrames: p.played.missed.Load(),
		Stalled: time.Duration(p.stalls.total.Load()),
	}
	for channel, playing := range s.Patches {
		r.PatchIDs[channel] = p.shelf.find(playing)
	}
}

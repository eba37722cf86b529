// Package engine is the synthesizer: MIDI events go in, and stereo samples come out.
//
// Make an [Engine] with [New] and call [Engine.Render] from one goroutine, handing
// it timed events. Other goroutines may play it at the same time through
// [Engine.Send]. The same events give the same samples at any buffer size.
package engine

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/internal/base/procpin"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice"
)

// Latency is how many frames after its event a sound is heard: 34 in decimation,
// and 32 in the limiter's look-ahead.
const Latency = voice.Latency + effect.MasterLatency

// gridFrames is the beat of the engine's housekeeping. It is counted on the
// engine's clock, so no decision depends on where a buffer ends.
const gridFrames = voice.MaxFrames

// An Engine is a sixteen-channel synthesizer. One goroutine calls Render, which
// never locks, allocates or blocks; any other may call the rest.
type Engine struct {
	// Fixed by New.
	rate       float64
	keyHz      [numKeys]float64
	velocities [128]uint8
	only       int // the one channel heard, from 1
	mpe        bool

	// Shared between goroutines.
	rack  rack
	inbox inbox
	clock clock
	board board

	// Render's own.
	frame       int64
	pool        *voice.Pool
	notes       []note // by voice slot
	channels    [numChannels]channel
	keyboards   keyboards
	home, drums *instrument
	bank        []*instrument
	shown       *channel // the one that Status describes
	mixer       mixer
	governor    governor
}

// New builds an engine, and compiles every patch in the configuration.
func New(config Config) (*Engine, error) {
	if err := config.complete(); err != nil {
		return nil, err
	}
	rate := float64(config.Rate)
	pool, err := voice.NewPool(rate, config.Voices, config.Seed)
	if err != nil {
		return nil, err
	}
	e := &Engine{
		rate: rate, keyHz: config.keyFrequencies(), velocities: config.velocityTable(),
		only: config.Channel, mpe: config.MPE,
		rack: newRack(pool, rate), inbox: newInbox(),
		pool: pool, notes: make([]note, pool.Slots()),
		mixer: newMixer(rate, math.Pow(10, config.GainDB/20)),
	}
	e.clock.start(rate, config.Live)
	e.home = e.rack.instrument(config.Patch)
	for _, p := range config.Bank {
		e.bank = append(e.bank, e.rack.instrument(p))
	}
	if config.Drums != nil {
		e.drums = e.rack.compile(config.Drums, nil)
	}
	for number, p := range config.Parts {
		e.channels[number-1].pinned = e.rack.part(p)
	}
	e.shown = &e.channels[max(config.Channel-1, 0)]
	e.reset()
	e.publish()
	return e, nil
}

// Render fills left and right, which must be of one length, with the next frames.
// It acts on those of events, sorted by Frame, that fall due, and returns the rest.
func (e *Engine) Render(left, right []float32, events []Event) []Event {
	if e.clock.live {
		procpin.Pin()
		defer procpin.Unpin()
	}
	frames := min(len(left), len(right))
	began := e.clock.begin(e.frame, frames)
	e.inbox.collect(e.frame, e.clock.live)
	for done := 0; done < frames; {
		for len(events) > 0 && events[0].Frame <= e.frame {
			e.handle(events[0])
			events = events[1:]
		}
		for e.inbox.next() <= e.frame {
			e.obey(e.inbox.take())
		}
		end := min(e.frame+int64(frames-done), (e.frame/gridFrames+1)*gridFrames, e.inbox.next())
		if len(events) > 0 {
			end = min(end, events[0].Frame)
		}
		span := int(end - e.frame)
		e.pool.Render(span)
		e.mixer.mix(left[done:done+span], right[done:done+span], e.frame)
		e.frame, done = end, done+span
		if e.frame%gridFrames == 0 {
			e.mixer.rest(e.frame)
			e.releaseSilentKeyboards()
		}
	}
	if e.clock.live && frames > 0 {
		e.governor.watch(e.pool, e.clock.loadSince(began, frames), float64(frames)/e.rate)
	}
	e.publish()
	return events
}

// Send plays an event from any goroutine but the one that renders. It waits
// while the queue is full, so nothing is lost. A Live engine thins a flood of
// continuous controllers: moves act up to 128 frames early, together, and of one controller's only the last.
func (e *Engine) Send(event Event) { e.inbox.post(letter{Event: event}) }

// Now returns the frame for an event that has just arrived. Live, that is about
// one buffer ahead and moves evenly, so that timing does not jitter with the buffer.
func (e *Engine) Now() int64 { return e.clock.now() }

// SetPatch puts a patch on every channel that is not a part. Sounding notes end
// on their own. It may wait, as Send does.
func (e *Engine) SetPatch(p *patch.Patch) {
	if p != nil {
		e.inbox.post(letter{fresh: e.rack.instrument(p)})
	}
}

// Edit replaces a patch wherever the engine has it. Its sounding notes and its
// effects move smoothly to the new values of continuous keys. It may wait, as Send does.
func (e *Engine) Edit(old, edited *patch.Patch) {
	if old == nil || edited == nil || old == edited {
		return
	}
	e.inbox.post(letter{replaces: old, fresh: e.rack.edit(old, edited)})
}

func (e *Engine) obey(l letter) {
	switch {
	case l.replaces != nil:
		e.replace(l.replaces, l.fresh)
	case l.fresh != nil:
		e.home = l.fresh
		for i := range e.channels {
			e.choose(&e.channels[i], e.startingInstrument(i))
		}
	default:
		e.handle(l.Event)
	}
}

// replace swaps an edited instrument in for the old one.
func (e *Engine) replace(old *patch.Patch, fresh *instrument) {
	swap := func(place **instrument) bool {
		found := *place != nil && (*place).patch == old
		if found {
			*place = fresh
		}
		return found
	}
	swap(&e.home)
	swap(&e.drums)
	for i := range e.bank {
		swap(&e.bank[i])
	}
	for i := range e.channels {
		c := &e.channels[i]
		swap(&c.pinned)
		if before := c.instrument; swap(&c.instrument) {
			c.keepDrawbars(before)
			e.tuneEffects(c, before.chain != fresh.chain)
		}
	}
	for _, v := range e.pool.Active() {
		if n := &e.notes[v.Slot()]; swap(&n.instrument) {
			v.Edit(fresh.program)
			n.part.shareDrawbars(v)
			v.Express(n.expression())
		}
	}
	e.board.stale = true
}

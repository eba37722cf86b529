// Package engine is the synthesizer: MIDI events go in, and stereo samples come out.
//
// Make an [Engine] with [New] and call [Engine.Render] from one goroutine, handing
// it timed events. Other goroutines may play it at the same time through
// [Engine.Send]. The same events give the same samples at any buffer size.
//
// A [Zone] says where a patch plays. [SetParameter] changes one of its live keys
// on a given frame, and a [Snapshot] keeps all that MIDI has set.
package engine

import (
	"time"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/internal/base/procpin"
	"github.com/sideband-synth/sideband/voice"
)

// Latency is how many frames after its event a sound is heard: 34 in decimation,
// and 32 in the limiter's look-ahead.
const Latency = voice.Latency + effect.MasterLatency

// gridFrames is the interval of the engine's housekeeping. It is counted on the
// engine's clock, so no decision depends on where a buffer ends.
const gridFrames = min(voice.MaxFrames, effect.MaxFrames)

// An Engine is a sixteen-channel synthesizer. One goroutine calls Render, which
// never locks, allocates or blocks; any other may call the rest.
type Engine struct {
	pin bool

	// These carry commands to Render, and news from it.
	registry  registry
	inbox     inbox
	clock     clock
	status    publishedStatus
	snapshots publishedSnapshots

	// These are Render's own.
	synth    synth
	governor governor
}

// New builds an engine, and compiles every patch in the configuration.
func New(config Config) (*Engine, error) {
	if err := config.Validate(); err != nil {
		return nil, err
	}
	config.fillInDefaults()
	if len(config.Zones) == 0 {
		config.Zones = config.zonesOfPatches()
	}
	e := &Engine{pin: config.Pin, governor: governor{sheds: config.Shed}}
	e.inbox.init(config.Clock)
	e.clock.init(float64(config.Rate), config.Clock)
	e.registry.synth, e.registry.voices, e.registry.seed = &e.synth, config.Voices, config.Seed
	if err := e.synth.init(&config); err != nil {
		return nil, err
	}
	if err := e.registry.take(&config); err != nil {
		return nil, err
	}
	e.synth.begin(e.registry.compile(config.Zones))
	if sn := config.Snapshot; sn != nil {
		sn.applyTo(&e.synth)
		e.synth.backing.seek(sn.songSeconds, sn.transport)
	}
	e.synth.settleGains()
	e.publish()
	return e, nil
}

// Render fills left and right, which must be of one length, with the next frames.
// It acts on those of events, sorted by Frame, that fall due, and returns the rest.
func (e *Engine) Render(left, right []float32, events []Event) []Event {
	if e.pin {
		procpin.Pin()
		defer procpin.Unpin()
	}
	s, frames := &e.synth, min(len(left), len(right))
	timed := frames > 0 && (e.clock.live || e.governor.sheds)
	var began time.Time
	if timed {
		began = time.Now()
	}
	e.clock.begin(s.now, frames, began)
	e.inbox.collect(s.now)
	for done := 0; done < frames; {
		events = e.actOnDue(events)
		s.backing.playDue()
		end := min(s.now+int64(frames-done), s.nextGridFrame(), e.inbox.next(), s.backing.nextFrame())
		if len(events) > 0 {
			end = min(end, events[0].Frame)
		}
		span := int(end - s.now)
		s.render(left[done:done+span], right[done:done+span])
		done += span
	}
	if timed {
		seconds := float64(frames) / s.rate
		e.governor.watch(s.notes.pool, s.backing.pool(), time.Since(began).Seconds()/seconds, seconds)
	}
	e.publish()
	return events
}

// actOnDue returns the events whose frame is still to come.
func (e *Engine) actOnDue(events []Event) []Event {
	s := &e.synth
	for e.inbox.changeIsDue(s.now) { // so that these events play the zones that were set before them
		s.obey(e.inbox.take())
	}
	for len(events) > 0 && events[0].Frame <= s.now {
		s.handle(events[0])
		events = events[1:]
	}
	for e.inbox.next() <= s.now {
		s.obey(e.inbox.take())
	}
	return events
}

// publish lets other goroutines see what Render has done. The frame goes last, so
// that whoever has read it will find all that happened before it.
func (e *Engine) publish() {
	s := &e.synth
	if s.changed {
		s.changed = false
		e.status.storeChannels(s)
		e.snapshots.store(s)
	}
	e.status.storeMeters(s, &e.governor)
	e.status.sent.Store(s.sent)
	e.status.frame.Store(s.now)
}

// Send plays an event from any goroutine but the one that renders. It waits
// while the queue is full, so nothing is lost, and any number of events may be
// timed for the future. With [Config].Clock a flood of continuous controllers is
// thinned: moves act up to 128 frames early, together, and of one controller's only the last.
func (e *Engine) Send(event Event) { e.inbox.post(command{Event: event}) }

// Now returns the frame for an event that has just arrived. With [Config].Clock, that is
// about one buffer ahead and moves evenly, so that timing does not jitter with the buffer.
func (e *Engine) Now() int64 { return e.FrameAt(time.Now()) }

// FrameAt is Now for an event that arrived a moment ago. It never returns less
// than it has before, so that the end of a note cannot overtake its start.
func (e *Engine) FrameAt(arrived time.Time) int64 { return e.clock.frameAt(arrived) }

// Package offline plays timed events through an engine as fast as it can, for
// writing to a file.
package offline

import (
	"cmp"
	"math"

	"github.com/sideband-synth/sideband/engine"
)

const (
	// Silence is looked for on a grid of this many frames from the last event,
	// so the length does not depend on how the sound is asked for.
	silenceStepFrames = 256
	fadeSeconds       = 0.02
)

// A Take is an audioout.Source whose frame 0 is the events' frame 0. After the
// last event and the backing song it ends on silence, or fades out at the end of the tail.
type Take struct {
	engine    *engine.Engine
	events    []engine.Event
	rate      float64
	frame     int64
	lastEvent int64
	// songCounted says that lastEvent has been moved on to the backing song's end.
	songCounted bool
	end         int64
	fadeFrames  int64
}

// New starts a take of sorted events. config.Rate must be set. An event of source 0
// that names no input is given them all, since a file or a chord has come through no port.
func New(config engine.Config, events []engine.Event, tailFrames int64) (*Take, error) {
	e, err := engine.New(config)
	if err != nil {
		return nil, err
	}
	for i := range events {
		if events[i].Source == 0 { // a take's devices have others, and may be none of the named inputs
			events[i].Inputs = cmp.Or(events[i].Inputs, math.MaxUint8)
		}
	}
	t := &Take{engine: e, rate: float64(config.Rate), fadeFrames: int64(fadeSeconds * float64(config.Rate))}
	if len(events) > 0 {
		t.lastEvent = events[len(events)-1].Frame
	}
	t.end = t.lastEvent + tailFrames
	var left, right [engine.Latency]float32
	t.events = e.Render(left[:], right[:], events)
	return t, nil
}

// Fill renders the next frames and returns how many there were.
func (t *Take) Fill(left, right []float32) int {
	done := 0
	for done < len(left) {
		frames := int(min(t.nextStep(), int64(len(left)-done)))
		if frames == 0 {
			break
		}
		l, r := left[done:done+frames], right[done:done+frames]
		t.events = t.engine.Render(l, r, t.events)
		t.fade(l, r)
		t.frame += int64(frames)
		done += frames
	}
	return done
}

// Progress runs from 0 to 1, which it reaches at the last event.
func (t *Take) Progress() float64 { return min(float64(t.frame)/float64(max(t.lastEvent, 1)), 1) }

// nextStep is how many frames may be rendered before looking for the end again.
func (t *Take) nextStep() int64 {
	if t.frame >= t.lastEvent && !t.songCounted {
		t.countSong()
	}
	if t.frame < t.lastEvent {
		return t.lastEvent - t.frame
	}
	pastGrid := (t.frame - t.lastEvent) % silenceStepFrames
	if pastGrid == 0 && t.engine.Status().Silent {
		return 0
	}
	return min(silenceStepFrames-pastGrid, t.end-t.frame)
}

// countSong has the take last until a backing song that is playing comes to its end, which a loop then does not pass.
func (t *Take) countSong() {
	t.songCounted = true
	song := t.engine.Status().Backing
	if !song.Playing {
		return
	}
	if song.Looping {
		t.engine.Send(engine.Act(engine.LoopBacking))
	}
	rest := int64(math.Round((song.Length-song.Seconds)*t.rate)) + engine.Latency
	t.lastEvent, t.end = t.lastEvent+rest, t.end+rest
}

// fade applies half a cosine that reaches zero on the tail's last frame.
func (t *Take) fade(left, right []float32) {
	for i := max(t.end-t.fadeFrames-t.frame, 0); i < int64(len(left)); i++ {
		remaining := float64(t.end-1-t.frame-i) / float64(t.fadeFrames)
		gain := float32(1-math.Cos(math.Pi*remaining)) / 2
		left[i] *= gain
		right[i] *= gain
	}
}

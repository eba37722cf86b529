// Package envelope moves a level between 0 and 1 through the life of a note.
//
// An envelope is read at control points. Between two of them the caller draws a
// line or a cubic, so the envelope also tells where its next corner is and how
// sharply it curves.
package envelope

import (
	"cmp"
	"math"

	"github.com/sideband-synth/sideband/voice/internal/approx"
)

const (
	// Forever is the length of a stage that waits for something other than time.
	Forever = 1 << 40
	// Silence is the level, -100 dB, at which a falling envelope has ended.
	Silence = 1e-5
	// expZero, -60 dB, stands for zero on an exponential leg.
	expZero = 1e-3
	// spent is where a decay is called over, long before it turns denormal.
	spent = 1e-9
)

// A Point is a level to be reached at a frame of the note.
type Point struct {
	Frame int64
	Level float64
}

// A Shape is the part of an envelope that is fixed while a note sounds.
// Without points, the envelope is made from Times.
type Shape struct {
	Points []Point
	Exp    bool
	// Hold is the point to wait on, and LoopFirst and LoopLast the points to
	// circle, while the key is down. They count from 1, and 0 is none.
	Hold, LoopFirst, LoopLast int
	OneShot                   bool
}

// Times are the settings that may move while a note sounds.
type Times struct {
	DelayFrames, AttackFrames int64
	// Decay and Release are in nepers a frame; 0 is none.
	Decay, Release float64
}

type stage uint8

const (
	delaying stage = iota
	attacking
	decaying
	tracing // on the way to Points[next]
	holding // on the hold point
	resting // past the last point
	releasing
)

// An Envelope is one note's place in a Shape.
type Envelope struct {
	shape   *Shape
	times   Times
	stage   stage
	keyUp   bool
	next    int
	elapsed int64 // frames of this stage
	// level is what is left of the decay, the start of a leg, or the level itself.
	level float64
	// damping is the share of the release's rate that a damper takes off, and undamped what it has left so far.
	damping, undamped float64
	// fall is the last fall that was worked out, in nepers and as a factor. Most segments repeat the one before.
	fall struct{ nepers, factor float64 }
}

// New returns an envelope at the start of a note.
func New(shape *Shape, times Times) Envelope {
	e := Envelope{shape: shape, times: times, level: 1, undamped: 1}
	e.fall.factor = 1
	if len(shape.Points) > 0 {
		e.stage, e.level = tracing, 0
	}
	e.Settle()
	return e
}

// SetTimes changes the envelope's pace from here on.
func (e *Envelope) SetTimes(times Times) { e.times = times }

// ToCorner returns the frames left in this stage.
func (e *Envelope) ToCorner() int64 { return e.length() - e.elapsed }

func (e *Envelope) length() int64 {
	switch {
	case e.stage == delaying:
		return e.times.DelayFrames
	case e.stage == attacking:
		return e.times.AttackFrames
	case e.stage != tracing:
		return e.elapsed + Forever
	case e.next == 0:
		return e.shape.Points[0].Frame
	default:
		return e.shape.Points[e.next].Frame - e.shape.Points[e.next-1].Frame
	}
}

// Advance moves on by at most ToCorner frames, staying within the stage.
func (e *Envelope) Advance(frames int64) {
	e.elapsed += frames
	if rate := e.fallRate(); rate > 0 {
		if nepers := rate * float64(frames); nepers != e.fall.nepers {
			e.fall.nepers, e.fall.factor = nepers, approx.Exp(-nepers)
		}
		if e.level *= e.fall.factor; e.level < spent {
			e.level = 0
		}
	}
	if e.damping > 0 {
		if e.undamped *= approx.Exp(-e.dampingRate() * float64(frames)); e.undamped < spent {
			e.undamped = 0
		}
	}
}

// LevelAfter returns the level that Advance would lead to.
func (e *Envelope) LevelAfter(frames int64, sustain float64) float64 {
	elapsed, level, undamped := e.elapsed, e.level, e.undamped
	e.Advance(frames)
	after := e.Level(sustain)
	e.elapsed, e.level, e.undamped = elapsed, level, undamped
	return after
}

func (e *Envelope) dampingRate() float64 { return e.damping * e.times.Release }

func (e *Envelope) fallRate() float64 {
	switch e.stage {
	case decaying:
		return e.times.Decay
	case releasing:
		return e.times.Release
	default:
		return 0
	}
}

// Settle steps past every stage that has run out. The level may jump.
func (e *Envelope) Settle() {
	for e.ToCorner() <= 0 {
		e.elapsed = 0
		if e.stage == tracing {
			e.arrive()
		} else {
			e.stage++
		}
	}
}

func (e *Envelope) arrive() {
	e.level = e.shape.Points[e.next].Level
	e.next++
	switch {
	case !e.keyUp && e.next == e.shape.Hold:
		e.stage = holding
	case !e.keyUp && e.next == e.shape.LoopLast:
		e.next = e.shape.LoopFirst
		e.level = e.shape.Points[e.next-1].Level
	case e.next < len(e.shape.Points):
	case e.keyUp:
		e.stage = releasing
	default:
		e.stage = resting
	}
}

// KeyUp goes on to the points after the hold or loop, or else to the release.
// With neither, it changes nothing.
func (e *Envelope) KeyUp(sustain float64) {
	if e.keyUp || e.shape.OneShot {
		return
	}
	level := e.course(sustain)
	switch next, ok := e.shape.afterKeyUp(); {
	case ok:
		e.keyUp, e.stage, e.next, e.level, e.elapsed = true, tracing, next, level, 0
	case e.times.Release > 0:
		e.keyUp, e.stage, e.level = true, releasing, level
	}
}

// HeldLevel returns the level at which the envelope rests while its key stays down, or that ends its loop.
func (s *Shape) HeldLevel(sustain float64) float64 {
	if len(s.Points) == 0 {
		return sustain
	}
	return s.Points[cmp.Or(s.Hold, s.LoopLast, len(s.Points))-1].Level
}

// afterKeyUp returns the first of the points that follow the hold or loop, if any do.
func (s *Shape) afterKeyUp() (point int, ok bool) {
	point = max(s.Hold, s.LoopLast)
	return point, point > 0 && point < len(s.Points)
}

// Damp is a key-up that can be taken back. The envelope keeps its course, and falls besides at
// a share of the release's rate. One that has points for key-up goes on to them at half damping.
func (e *Envelope) Damp(share, sustain float64) {
	switch _, hasPoints := e.shape.afterKeyUp(); {
	case hasPoints && share >= 0.5:
		e.KeyUp(sustain)
	case !hasPoints && !e.shape.OneShot:
		e.damping = share
	}
}

// Level returns the envelope's level. Sustain is passed in because the caller smooths it.
func (e *Envelope) Level(sustain float64) float64 { return e.undamped * e.course(sustain) }

// course is the level without a damper.
func (e *Envelope) course(sustain float64) float64 {
	switch e.stage {
	case delaying:
		return 0
	case attacking:
		return e.progress() * e.afterAttack(sustain)
	case decaying:
		return e.afterAttack(sustain)
	case tracing:
		from, to := e.leg()
		if e.shape.Exp && from != to {
			return from * math.Pow(to/from, e.progress())
		}
		return from + (to-from)*e.progress()
	default:
		return e.level
	}
}

func (e *Envelope) afterAttack(sustain float64) float64 {
	if e.times.Decay == 0 {
		return sustain
	}
	return sustain + (1-sustain)*e.level
}

func (e *Envelope) progress() float64 {
	if length := e.length(); e.elapsed < length {
		return float64(e.elapsed) / float64(length)
	}
	return 1
}

func (e *Envelope) leg() (from, to float64) {
	from, to = e.level, e.shape.Points[e.next].Level
	if e.shape.Exp && from != to {
		if from == 0 {
			from = expZero
		}
		if to == 0 {
			to = expZero
		}
	}
	return from, to
}

// PeakAfter returns the peak that Advance would lead to.
func (e Envelope) PeakAfter(frames int64, sustain float64) float64 {
	e.Advance(frames)
	return e.Peak(sustain)
}

// Peak returns the highest level that is still to come.
func (e *Envelope) Peak(sustain float64) float64 {
	switch e.stage {
	case delaying, attacking, decaying:
		return e.undamped * e.afterAttack(sustain)
	case tracing, holding:
		first := e.next
		if !e.keyUp && e.shape.LoopLast > 0 {
			first = min(first, e.shape.LoopFirst-1)
		}
		peak := e.course(sustain)
		for _, point := range e.shape.Points[first:] {
			peak = max(peak, point.Level)
		}
		return e.undamped * peak
	default:
		return e.undamped * e.level
	}
}

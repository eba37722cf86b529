package web

import (
	"context"
	"math"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/scope"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

const (
	// A band is a fifth of a semitone wide, and a partial 35 Hz at its foot, so 110 Hz shows 40 separate harmonics.
	spectrumBands                 = 600
	spectrumLowHz, spectrumHighHz = 20.0, 20000.0
	spectrumWindow                = 170 * time.Millisecond
	spectrumFloorDB               = -96.0
	// spectrumFallDBPerSecond lets the spectrum keep up with a drag.
	spectrumFallDBPerSecond = 150
	// limitingHold keeps the limiter's light on for long enough to be seen.
	limitingHold = time.Second
)

// A monitor is one page's copy of the sound. Only that page's topics use it.
type monitor struct {
	sound     *session.View // nil until the page first watches the output
	scope     scope.Scope
	limitedAt time.Time
}

func addOutput(r *router, s *session.Session) {
	var monitors perClient[monitor]
	onTopic(r, protocol.MetersTopic, func(c *client, state session.State) protocol.Meters {
		m := monitors.of(c)
		m.advance(c)
		return m.meters(state, time.Now())
	})
	onCostlyTopic(r, protocol.SpectrumTopic, func(c *client, _ session.State) int {
		m := monitors.of(c)
		m.advance(c)
		return m.scope.Revision()
	}, func(c *client, _ session.State) protocol.Spectrum { return monitors.of(c).spectrum() })

	onAction(r, protocol.Silence, atOnce, func(*client, protocol.None) error {
		s.Send(engine.Act(engine.Silence))
		return nil
	})
}

func (m *monitor) advance(c *client) {
	if m.sound == nil {
		m.sound = c.session.Subscribe(session.Sound)
		m.scope = scope.Scope{Window: spectrumWindow, FallDBPerSecond: spectrumFallDBPerSecond}
		context.AfterFunc(c.ctx, m.sound.Close)
	}
	rateHz, samples := m.sound.TakeSound()
	m.scope.Advance(time.Now(), rateHz, samples)
}

func (m *monitor) meters(state session.State, now time.Time) protocol.Meters {
	left, right := m.scope.LevelsDB()
	if max(left, right) > scope.HotDB {
		m.limitedAt = now
	}
	meters := protocol.Meters{
		LeftDB: shownLevel(left, scope.MeterFloorDB), RightDB: shownLevel(right, scope.MeterFloorDB),
		Limiting: now.Sub(m.limitedAt) < limitingHold, Dropouts: state.Status.Dropouts,
		Playing: state.Status.Playing, Recording: state.Recording.On,
	}
	if meters.Playing {
		meters.LoadPercent, meters.Voices = int(math.Round(100*state.Status.Load)), state.Status.Voices
	}
	if meters.Recording {
		meters.RecordedSeconds = int(state.Recording.Seconds)
	}
	return meters
}

func (m *monitor) spectrum() protocol.Spectrum {
	levels := m.scope.BandsDB(spectrumLowHz, spectrumHighHz, spectrumBands)
	for i, level := range levels {
		levels[i] = shownLevel(level, spectrumFloorDB)
	}
	return protocol.Spectrum{LowHz: spectrumLowHz, HighHz: spectrumHighHz, FloorDB: spectrumFloorDB, LevelsDB: levels}
}

// shownLevel rounds to half a decibel, which keeps a message short, and a steady sound from being sent again.
func shownLevel(levelDB, floorDB float64) float64 { return max(math.Round(2*levelDB)/2, floorDB) }

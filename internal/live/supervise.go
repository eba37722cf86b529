package live

import (
	"context"
	"fmt"
	"time"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/player"
)

const retryInterval = 500 * time.Millisecond

// A run is the life of one player.
type run struct {
	player  *player.Player
	before  Status // the session's totals when it began
	songEnd int64  // the frame of the song's last event
}

// connect starts a player where the session stands, and waits to hear from it.
func (s *Session) connect(ctx context.Context) (*run, error) {
	p, err := player.Launch(ctx, s.config.Output, s.config.Noise)
	if err != nil {
		return nil, err
	}
	r := &run{player: p, before: s.Status()}
	var song []engine.Event
	if s.config.Song != nil {
		rate := p.Info().Rate
		song = resume(s.config.Song(rate), int64(r.before.Seconds*float64(rate)))
	}
	if len(song) > 0 {
		r.songEnd = song[len(song)-1].Frame
	}

	s.mu.Lock()
	p.Start(s.config.Engine, song)
	for _, event := range s.controls.replay() {
		p.Send(event)
	}
	s.player = p
	s.mu.Unlock()

	if err := s.takeReport(r); err != nil {
		return nil, err
	}
	if asked, got := s.config.Output.Rate, p.Info().Rate; asked != 0 && asked != got {
		s.Notify(fmt.Sprintf("The device does not run at %d Hz; playing in tune at its own %d Hz.", asked, got))
	}
	return r, nil
}

// supervise keeps a player running until ctx ends.
func (s *Session) supervise(ctx context.Context, r *run) {
	defer close(s.done)
	for r != nil {
		err := s.takeReport(r)
		if err == nil {
			continue
		}
		if !pause(ctx, retryInterval/10) { // a signal to both processes may reach the child first
			return
		}
		status := s.Status()
		status.Dropouts++
		s.status.Store(&status)
		s.Notify(fmt.Sprintf("Audio lost: %v. Trying again until it returns.", err))
		r = s.reconnect(ctx)
	}
}

// reconnect returns nil if ctx ends first.
func (s *Session) reconnect(ctx context.Context) *run {
	for lastCause := ""; ; {
		r, err := s.connect(ctx)
		if err == nil {
			s.Notify("Audio is back: " + Describe(r.player.Info()))
			return r
		}
		if err.Error() != lastCause && ctx.Err() == nil {
			lastCause = err.Error()
			s.Notify("Still waiting: " + lastCause + ".")
		}
		if !pause(ctx, retryInterval) {
			return nil
		}
	}
}

// pause reports whether ctx outlasted it.
func pause(ctx context.Context, length time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(length):
		return true
	}
}

// takeReport waits for one report and publishes it. On an error the player is gone.
func (s *Session) takeReport(r *run) error {
	report, err := r.player.Next()
	if err != nil {
		s.disconnect()
		return err
	}
	status := r.status(report)
	if status.Patch == nil {
		status.Patch = s.Status().Patch
	}
	s.status.Store(&status)
	rate := status.Output.Rate
	if s.config.Listen != nil {
		s.config.Listen(rate, report.Audio)
	}
	tailSeconds := float64(report.Frame-r.songEnd) / float64(rate)
	if s.config.Song != nil && report.EventsDone && (report.Silent || tailSeconds >= s.config.TailSeconds) {
		s.stop()
	}
	return nil
}

func (s *Session) disconnect() {
	s.mu.Lock()
	s.player = nil
	s.mu.Unlock()
	status := s.Status()
	status.Playing, status.Voices, status.Load, status.Keys = false, 0, 0, [128]bool{}
	s.status.Store(&status)
}

func (r *run) status(report player.Report) Status {
	output := r.player.Info()
	return Status{
		Status: engine.Status{
			Frame: report.Frame, Voices: report.Voices, Silent: report.Silent, Shed: r.before.Shed + report.Shed,
			Load: report.Load, Keys: report.Keys, Rotor: report.Rotor, Drawbars: report.Drawbars,
			Patch: r.player.Patch(report.PatchID),
		},
		Output:       output,
		Playing:      true,
		Seconds:      r.before.Seconds + float64(report.Frame)/float64(output.Rate),
		Dropouts:     r.before.Dropouts + report.Dropouts,
		MissedFrames: r.before.MissedFrames + report.MissedFrames,
	}
}

// Describe puts an output in one line.
func Describe(output audioout.Info) string {
	return fmt.Sprintf("%s (%s), outputs %d,%d, %d Hz, latency %.1f ms", output.Device.Name, output.Device.Host,
		output.Outputs[0], output.Outputs[1], output.Rate, output.Latency.Seconds()*1000)
}

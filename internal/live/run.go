package live

import (
	"context"
	"fmt"
	"time"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/player"
)

// A run is the life of one player.
type run struct {
	player  *player.Player
	before  Status // the session's totals when it began
	songEnd int64  // the frame of the song's last event

	// As in the last report.
	missedFrames int64
	stalled      time.Duration
}

// A silence is the time between two players.
type silence struct {
	since time.Time // the last sound; zero until there has been some
	cause string    // "" while there is sound
}

// connect starts a player where the session stands, and waits to hear from it.
// With list, a refusal names the devices that there are.
func (s *Session) connect(ctx context.Context, output audioout.Config, list bool) (*run, error) {
	p, err := player.Launch(ctx, output, list, s.config.Noise)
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
	if s.wasSuspended { // the inputs' queues may have overflowed
		s.controls.letGo()
		s.wasSuspended = false
	}
	for _, event := range s.controls.replay() {
		p.Send(event)
	}
	s.player = p
	s.mu.Unlock()

	if err := s.takeReport(r); err != nil {
		return nil, err
	}
	if r.before.Output.Rate == 0 {
		close(s.playing)
	}
	for _, line := range shortfalls(output, s.Status().Output) {
		s.Notify(line)
	}
	return r, nil
}

func (s *Session) disconnect() {
	s.mu.Lock()
	s.player = nil
	s.mu.Unlock()
	status := s.Status()
	status.Playing, status.Voices, status.Load, status.Keys = false, 0, 0, [128]bool{}
	s.status.Store(&status)
}

// takeReport waits for one report and publishes it. On an error the player is gone.
func (s *Session) takeReport(r *run) error {
	report, err := r.player.Next()
	if err != nil {
		s.disconnect()
		return err
	}
	status := r.status(report)
	last := s.Status()
	if status.Patch == nil {
		status.Patch = last.Patch
	}
	if last.Playing && hasChanged(last.Output, status.Output) {
		s.Notify("Audio is now: " + Describe(status.Output))
	}
	s.status.Store(&status)
	s.passSoundOn(r, report)
	if s.config.TellChanges {
		for _, line := range s.changes.since(status) {
			s.Notify(line)
		}
	}
	tailSeconds := float64(report.Frame-r.songEnd) / float64(report.Output.Rate)
	if s.config.Song != nil && report.EventsDone && (report.Silent || tailSeconds >= s.config.TailSeconds) {
		s.stop()
	}
	return nil
}

// passSoundOn gives the listener a report's sound, and tells it of all time that it has no sound for.
func (s *Session) passSoundOn(r *run, report player.Report) {
	rate := report.Output.Rate
	if len(report.Audio) > 0 {
		if s.silence.cause != "" && !s.silence.since.IsZero() {
			s.gap(time.Since(s.silence.since).Seconds()-float64(len(report.Audio)/2)/float64(rate), s.silence.cause)
		}
		s.silence = silence{since: time.Now()}
	}
	s.gap((report.Stalled - r.stalled).Seconds(), "the device stalled")
	if s.config.Listen != nil {
		s.config.Listen(rate, report.Audio)
	}
	s.gap(float64(report.MissedFrames-r.missedFrames)/float64(rate), "Sideband was held up while the sound played on")
	r.missedFrames, r.stalled = report.MissedFrames, report.Stalled
}

func (s *Session) gap(seconds float64, cause string) {
	if seconds > 0 && s.config.Gap != nil {
		s.config.Gap(seconds, cause)
	}
}

func (r *run) status(report player.Report) Status {
	status := Status{
		Status: engine.Status{
			Frame: report.Frame, Voices: report.Voices, Silent: report.Silent, Shed: r.before.Shed + report.Shed,
			Load: report.Load, Keys: report.Keys, Rotor: report.Rotor, Drawbars: report.Drawbars,
			Patch: r.player.Patch(report.PatchID),
		},
		Output:   report.Output,
		Playing:  true,
		Seconds:  r.before.Seconds + float64(report.Frame)/float64(report.Output.Rate),
		Dropouts: r.before.Dropouts + report.Dropouts,
	}
	for channel, id := range report.PatchIDs {
		status.Patches[channel] = r.player.Patch(id)
	}
	return status
}

// hasChanged ignores the latency, which a server may revise at any moment.
func hasChanged(was, is audioout.Info) bool {
	return was.Device.Name != is.Device.Name || was.BufferFrames != is.BufferFrames || was.Priority != is.Priority
}

// shortfalls says where an output is not what was asked for, or could be better.
func shortfalls(asked audioout.Config, got audioout.Info) (lines []string) {
	if asked.Rate != 0 && asked.Rate != got.Rate {
		lines = append(lines, fmt.Sprintf("The device does not run at %d Hz; playing in tune at its own %d Hz.", asked.Rate, got.Rate))
	}
	if asked.BufferFrames != 0 && asked.BufferFrames != got.BufferFrames {
		lines = append(lines, fmt.Sprintf("%s runs with a buffer of %d frames, not %d; its own settings decide.",
			got.Device.Host, got.BufferFrames, asked.BufferFrames))
	}
	if got.Advice != "" {
		lines = append(lines, got.Advice)
	}
	return lines
}

// Describe puts an output in one line. Its latency is from a MIDI byte to the socket:
// an event waits one buffer, so that its timing is even, and then passes the engine and the device.
func Describe(output audioout.Info) string {
	seconds := output.Latency.Seconds() + float64(output.BufferFrames+engine.Latency)/float64(output.Rate)
	line := fmt.Sprintf("%s (%s), outputs %d,%d, %d Hz, latency %.1f ms", output.Device.Name, output.Device.Host,
		output.Outputs[0], output.Outputs[1], output.Rate, seconds*1000)
	if output.Priority != "" {
		line += ", " + output.Priority + " priority"
	}
	return line
}

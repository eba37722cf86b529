package host

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// A run is the life of one child.
type run struct {
	child       *process
	feeder      sync.WaitGroup
	stopFeeding context.CancelFunc

	// How things stood when it began.
	before   Status
	songFrom songPosition
	song     []engine.Event // the rest, from there

	// As in the last report.
	missedFrames int64
	stalled      time.Duration
}

// A silence is the time between two children.
type silence struct {
	since time.Time // the last sound; zero until there has been some
	cause string    // "" while there is sound
}

// connect starts a child where the host stands, and waits to hear from it. With list,
// a refusal names the devices that there are. The stand-in stops only once a device has opened.
// When ctx ends, the child fades out, and is gone in little over a second.
func (h *Host) connect(ctx context.Context, output audioout.Config, list bool) (*run, error) {
	output.FollowServer = true
	child, answer, err := ask(ctx, request{Output: output, ListOnFailure: list}, h.config.Plugin, h.config.Noise)
	if err != nil {
		return nil, err
	}
	if h.wasSuspended { // only now, after all that the inputs had queued, of which some may have been dropped
		h.order(letGo)
		h.wasSuspended = false
	}
	h.stopStandIn()
	r, err := h.handOver(child, answer.Info.Rate)
	if err == nil {
		err = h.takeReport(r)
	}
	if err != nil {
		return nil, err
	}
	if r.before.Output.Rate == 0 {
		close(h.playing)
	}
	for _, line := range Shortfalls(output, h.Status().Output) {
		h.notify(line)
	}
	return r, nil
}

// handOver gives a child the checkpoint, and then every entry of the journal. On an error the child is gone.
func (h *Host) handOver(child *process, rate int) (*run, error) {
	start, err := h.journal.rewind().encode()
	if err != nil {
		_ = child.end()
		return nil, err
	}
	if h.config.Song != nil {
		start.Song = h.song.pack(h.config.Song(rate), rate)
	}
	_ = child.to.Encode(start) // if the child has gone, its next report tells why
	feeding, stop := context.WithCancel(context.Background())
	r := &run{child: child, stopFeeding: stop, before: h.Status(), songFrom: h.song, song: start.Song.Events}
	r.feeder.Go(func() { feed(feeding, child, h.journal) })
	if attention := h.config.Attention; attention != nil {
		r.feeder.Go(func() { attention.tell(feeding, child.input) })
	}
	return r, nil
}

// feed writes the journal's entries to a child until ctx ends or the pipe closes.
func feed(ctx context.Context, child *process, j *journal) {
	var commands []byte
	for ctx.Err() == nil {
		commands = commands[:0]
		for _, e := range j.take(ctx) {
			commands = e.appendTo(commands)
		}
		if _, err := child.input.Write(commands); err != nil {
			return
		}
	}
}

// nextReport waits for a report. On an error the child is gone.
func (r *run) nextReport() (*report, error) {
	news := new(report)
	if r.child.from.Decode(news) != nil {
		return nil, r.child.end()
	}
	if news.Fault != "" {
		_ = r.child.end()
		return nil, errors.New(news.Fault)
	}
	r.child.watchdog.allow(playPatience)
	return news, nil
}

// disconnect follows the end of a child.
func (h *Host) disconnect(r *run) {
	r.stopFeeding()
	r.feeder.Wait()
	status := h.Status()
	status.Playing, status.Voices, status.Load, status.Keys = false, 0, 0, [midi.Keys]bool{}
	h.status.Store(&status)
}

// takeReport waits for one report and publishes it. On an error the child is gone.
func (h *Host) takeReport(r *run) error {
	news, err := r.nextReport()
	if err != nil {
		h.disconnect(r)
		return err
	}
	last := h.Status()
	status, err := news.describe(last)
	if err != nil {
		_ = r.child.end()
		h.disconnect(r)
		return err
	}
	rate := news.Output.Rate
	h.song = r.songFrom.after(r.song, news.Frame, rate)
	status.Frame, status.Output, status.Playing, status.Seconds = news.Frame, news.Output, true, h.song.seconds
	status.Shed, status.Dropouts = r.before.Shed+news.Shed, r.before.Dropouts+news.Dropouts
	if last.Playing && h.config.Plugin == nil && hasChanged(last.Output, status.Output) {
		h.notify("Audio is now: " + Describe(status.Output))
	}
	h.pacer.countCompiling(news.Compiling, time.Now())
	h.publish(status, news.Held, news.Snapshot)
	h.passSoundOn(r, news)
	h.config.Plugin.hear(news.Heard)
	if h.config.Song != nil && news.SongDone && (news.Silent || r.tailSeconds(news) >= h.config.TailSeconds) {
		h.stop()
	}
	return nil
}

// tailSeconds is the time since the song's last event.
func (r *run) tailSeconds(news *report) float64 {
	frames := news.Frame
	if len(r.song) > 0 {
		frames -= r.song[len(r.song)-1].Frame
	}
	return float64(frames) / float64(news.Output.Rate)
}

// passSoundOn gives the listener a report's sound, and tells it of all time that it has no sound for.
func (h *Host) passSoundOn(r *run, news *report) {
	rate := news.Output.Rate
	if len(news.Audio) > 0 {
		if h.silence.cause != "" && !h.silence.since.IsZero() {
			h.gap(time.Since(h.silence.since).Seconds()-float64(len(news.Audio)/2)/float64(rate), h.silence.cause)
		}
		h.silence = silence{since: time.Now()}
	}
	h.gap((news.Stalled - r.stalled).Seconds(), "the device stalled")
	if h.config.Listen != nil {
		h.config.Listen(rate, news.Audio)
	}
	h.gap(float64(news.MissedFrames-r.missedFrames)/float64(rate), "Sideband was held up while the sound played on")
	r.missedFrames, r.stalled = news.MissedFrames, news.Stalled
}

func (h *Host) gap(seconds float64, cause string) {
	if seconds > 0 && h.config.Gap != nil {
		h.config.Gap(seconds, cause)
	}
}

// hasChanged ignores the latency, which a server may revise at any moment.
func hasChanged(was, is audioout.Info) bool {
	return was.Device.Name != is.Device.Name || was.BufferFrames != is.BufferFrames || was.Priority != is.Priority
}

// Shortfalls says where an output is not what was asked for, or could be better.
func Shortfalls(asked audioout.Config, got audioout.Info) (lines []string) {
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

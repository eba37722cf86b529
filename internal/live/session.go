// Package live is a performance in progress. A [Session] holds all that must
// outlast the sound card: the MIDI inputs, the patches, the controllers and the
// place in the song. It keeps a player process running, and replaces one that fails.
package live

import (
	"context"
	"io"
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/player"
	"github.com/sideband-synth/sideband/midiin"
	"github.com/sideband-synth/sideband/patch"
)

const noticeBacklog = 64

// Config describes a session.
type Config struct {
	Engine engine.Config // its Rate is ignored: the output decides
	Output audioout.Config
	// Wait has the session wait for an output that does not open at first.
	Wait bool
	// TellChanges gives a notice whenever an input chooses another patch.
	TellChanges bool
	// Files are reloaded when they are saved.
	Files []File
	MIDI  []string // as midiin.Open takes them
	// Song, if set, gives sorted events. The session ends once they have rung
	// out, or TailSeconds after the last.
	Song        func(rate int) []engine.Event
	TailSeconds float64
	// Listen, if set, gets the sound just played, left and right interleaved,
	// about 30 times a second. It may keep the samples, and must not block.
	Listen func(rate int, samples []float32)
	// Gap, if set, is told between two calls of Listen of time that has no sound in either. It must not block.
	Gap func(seconds float64, cause string)
	// Hear, if set, gets each event from the MIDI inputs. It must not block.
	Hear func(engine.Event)
	// Reloaded, if set, is told that a saved file replaces a patch, before Status
	// can show it. It must not block or call the session.
	Reloaded func(old, fresh *patch.Patch)
	// Noise, if set, gets what the sound libraries print.
	Noise io.Writer
}

// A File is where one of the engine's patches came from.
type File struct {
	Patch *patch.Patch
	Path  string
	// Settings, as --set takes them, are applied again after each reload.
	Settings []string
}

// Status is a session at one moment.
type Status struct {
	engine.Status
	Output  audioout.Info
	Playing bool // false while there is no device
	// These count over the whole session.
	Seconds  float64 // of sound played
	Dropouts int
}

// A Session is safe for use by any goroutine.
type Session struct {
	config  Config // guarded by mu: Engine
	inputs  *midiin.Inputs
	status  atomic.Pointer[Status]
	notices chan string
	stop    context.CancelFunc
	playing chan struct{}
	done    chan struct{}
	changes changes

	suspensions chan suspension
	// These are the supervisor's own.
	silence      silence
	wasSuspended bool

	mu        sync.Mutex
	interrupt context.CancelFunc // ends the player, for Suspend
	player    *player.Player     // nil between two players
	controls  controls
	sources   []*source // replaced, never changed in place
}

// Start returns once sound is playing, or with Config.Wait once it has tried. The session fades out when ctx ends.
func Start(ctx context.Context, config Config) (*Session, error) {
	config.Engine.Parts = maps.Clone(config.Engine.Parts)
	config.Engine.Bank = slices.Clone(config.Engine.Bank)
	s := &Session{
		config: config, notices: make(chan string, noticeBacklog), suspensions: make(chan suspension),
		playing: make(chan struct{}), done: make(chan struct{}),
	}
	s.status.Store(&Status{Status: engine.Status{Patch: config.Engine.Patch}})
	for _, file := range config.Files {
		s.Follow(file)
	}
	ctx, s.stop = context.WithCancel(ctx)

	// Input waits for the first player, so that bytes already in a pipe are heard.
	started := make(chan struct{})
	var err error
	s.inputs, err = midiin.Open(config.MIDI, func(event engine.Event) {
		<-started
		s.Send(event)
		if config.Hear != nil {
			config.Hear(event)
		}
	}, s.Notify)
	if err != nil {
		s.stop()
		return nil, err
	}
	awake := s.untilSuspended(ctx)
	first, err := s.connect(awake, config.Output, !config.Wait)
	close(started)
	if err != nil && !config.Wait {
		s.stop()
		s.inputs.Close()
		return nil, err
	}
	go s.supervise(ctx, awake, first)
	go s.watch(ctx)
	return s, nil
}

// Send plays an event now. While the device is lost, notes are dropped and
// controllers are remembered.
func (s *Session) Send(event engine.Event) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.controls.record(event)
	s.changes.hear(event)
	if s.player != nil {
		s.player.Send(event)
	}
}

// SetPatch gives a patch to every channel that is not a part.
func (s *Session) SetPatch(next *patch.Patch) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.config.Engine.Patch = next
	s.controls.forgetPrograms()
	if s.player != nil {
		s.player.SetPatch(next)
	}
}

// Edit puts edited wherever old plays. Sounding notes follow.
func (s *Session) Edit(old, edited *patch.Patch) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.edit(old, edited)
}

func (s *Session) edit(old, edited *patch.Patch) {
	swap := func(p *patch.Patch) *patch.Patch {
		if p == old && p != nil {
			return edited
		}
		return p
	}
	config := &s.config.Engine
	config.Patch, config.Drums = swap(config.Patch), swap(config.Drums)
	for channel, p := range config.Parts {
		config.Parts[channel] = swap(p)
	}
	for program, p := range config.Bank {
		config.Bank[program] = swap(p)
	}
	for _, source := range s.sources {
		source.playing = swap(source.playing)
	}
	if s.player != nil {
		s.player.Edit(old, edited)
	}
}

// Status returns the latest news. It never waits.
func (s *Session) Status() Status { return *s.status.Load() }

// Inputs names the MIDI inputs.
func (s *Session) Inputs() []string { return s.inputs.Names() }

// Notices delivers lines for the person playing, safe to print.
func (s *Session) Notices() <-chan string { return s.notices }

// Notify adds a line to Notices, unless too many are unread.
func (s *Session) Notify(line string) {
	select {
	case s.notices <- text.Printable(line):
	default:
	}
}

// Playing is closed once there has been sound.
func (s *Session) Playing() <-chan struct{} { return s.playing }

// Done is closed once the sound has ended for good.
func (s *Session) Done() <-chan struct{} { return s.done }

// Close fades out, and lets go of the device and the inputs.
func (s *Session) Close() {
	s.stop()
	<-s.done
	s.inputs.Close()
}

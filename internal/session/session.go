// Package session owns a performance while it plays. It has the MIDI inputs, the
// edits of patches and setups and their undo, saving, MIDI learn, reloading, the library and recording.
//
// A view, such as the panel, sends commands that name a zone or a setup by its ID, and reads
// the result as a [State]. A command applies to the performance as it is at that
// moment, so any number of views may edit at once. No method waits for the sound
// card, and only those that say so wait for the disk.
package session

import (
	"context"
	"io"
	"os"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/session/record"
	"github.com/sideband-synth/sideband/midiin"
	"github.com/sideband-synth/sideband/patch"
)

// A song's events have songSource. Those of the MIDI inputs count from 16, and those of Keyboards from firstKeyboardSource.
const songSource, viewSource = 0, 1

// Config describes a session.
type Config struct {
	Performance performance.Performance
	MIDI        []string // as midiin.Open takes them
	Recall      Recall
	Origins     Origins

	// Plugin, unless it is nil, makes it the session of a DAW's plugin: see plugin.go. It holds a daw.Memory.
	Plugin *os.File

	// These go to the host as they are.
	Output      audioout.Config
	Wait        bool
	Song        func(rate int) []engine.Event
	TailSeconds float64
	Noise       io.Writer

	// StartHost is host.Start unless it is set.
	StartHost func(context.Context, host.Config) (*host.Host, error)
	// Clock tells how far apart two steps of a value are. It is time.Now unless it is set.
	Clock func() time.Time
}

// A Session is safe for use by any goroutine. Until Start has succeeded, only
// Subscribe, Notify and StartRecording may be called.
type Session struct {
	config    Config
	host      *host.Host
	toHost    *queue
	toDisk    *queue // what a footswitch asks for
	editing   editingControls
	inputs    *midiin.Inputs
	recorder  *record.Recorder
	attention host.Attention
	// endTake, unless it is nil, releases the attention that a take holds.
	endTake   atomic.Pointer[func()]
	kept      keeping
	settings  settings
	views     views
	keyboards keyboardSources
	programs  programChanges
	published atomic.Pointer[State] // less the Status, Inputs and Recording
	// namedInputs are those by which the host's performance picks out ports.
	namedInputs atomic.Pointer[performance.Inputs]

	reported chan struct{} // the host may have a new status
	stop     context.CancelFunc

	// travelling is held from the choice of a history to undo or redo until that is done. It is taken before disk.
	travelling sync.Mutex

	// disk is held while a file is checked or saved, so that the session
	// does not take its own save for another program's. It is taken before mu.
	disk  sync.Mutex
	files watchedFiles

	library libraryFiles

	// mu guards the rest. It is never held while a file is read or written.
	mu            sync.Mutex
	performance   performance.Performance
	drafts        map[engine.ZoneID]*draft            // one for each zone
	setups        map[performance.SetupID]*setupDraft // one for each setup
	setList       setListDraft
	onTrial       map[soundID]bool // the sounds that may be dropped once they have no place and no edits
	current       engine.ZoneID    // the zone last played or chosen
	undoBytes     int              // no less than the zones' histories hold
	dragStart     parsedVersion
	publications  int64
	told          stage
	recordPresses int // those that have been acted on
}

// New returns a session that has yet to start. A view that subscribes now hears
// all that happens while it starts.
func New(config Config) *Session {
	if config.StartHost == nil {
		config.StartHost = host.Start
	}
	if config.Clock == nil {
		config.Clock = time.Now
	}
	s := &Session{config: config, toHost: newQueue(), toDisk: newQueue(), reported: make(chan struct{}, 1)}
	s.editing = editingControls{edits: newQueue(), known: map[controlID]*editingControl{}}
	s.files.stirred = make(chan struct{}, 1)
	s.adopt(withHome(config.Performance))
	s.config.Performance = performance.Performance{} // or the first patches would never be freed
	s.namedInputs.Store(new(s.performance.Inputs()))
	s.setList.markSaved(s.performance)
	s.resume()
	s.recorder = s.newRecorder()
	s.settings.start(config, s.performance)
	s.publish()
	return s
}

// withHome adds the sine that the engine would play where there is no home zone, so that whatever sounds can be shown.
func withHome(p performance.Performance) performance.Performance {
	if !slices.ContainsFunc(p.Zones, func(z performance.Zone) bool { return z.Home }) {
		sine, _ := patch.Parse("Sine.toml", nil) // an empty patch is valid
		p, _ = p.Add(performance.Zone{Zone: engine.Zone{Patch: sine, Home: true}})
	}
	return p
}

// Start returns once sound is playing, or with Config.Wait once it has tried.
// The session fades out when ctx ends.
func (s *Session) Start(ctx context.Context) error {
	ctx, s.stop = context.WithCancel(ctx)
	if err := s.connect(ctx); err != nil {
		s.stop()
		_, _ = s.recorder.Stop() // it has had no sound
		return err
	}
	if !s.inPlugin() {
		s.warnOfAbsentInputs()
		s.files.start()
	}
	go s.toHost.run(ctx, s.reported)
	go s.toDisk.run(ctx, nil)
	go s.editing.edits.run(ctx, nil)
	go s.followHost(ctx)
	s.startKeeping(ctx)
	if !s.inPlugin() {
		go s.followFiles(ctx)
		go s.followSettings(ctx)
	}
	return nil
}

// connect opens the MIDI inputs, and then the host.
func (s *Session) connect(ctx context.Context) (err error) {
	// Input waits for the host, so that bytes already in a pipe are heard.
	started := make(chan struct{})
	s.inputs, err = s.openInputs(func(event engine.Event) {
		arrived := time.Now()
		<-started
		if s.host != nil {
			s.receive(event, arrived)
		}
	})
	if err != nil {
		return err
	}
	s.host, err = s.config.StartHost(ctx, host.Config{
		Performance: s.performance, Snapshot: s.kept.resting, Output: s.config.Output, Plugin: s.hostPlugin(started), Wait: s.config.Wait,
		Song: s.config.Song, TailSeconds: s.config.TailSeconds, Noise: s.config.Noise,
		Attention: &s.attention, Listen: s.listen, Gap: s.recorder.Gap, Notify: s.Notify,
		Changed: func(status host.Status) {
			s.recorder.Follow(status)
			wake(s.reported)
		},
	})
	close(started)
	if err != nil {
		s.inputs.Close()
	}
	return err
}

// updateHost has the host play the performance as it is now.
func (s *Session) updateHost() {
	now := s.audiblePerformance()
	s.toHost.add(func() {
		s.host.Update(now)
		s.namedInputs.Store(new(now.Inputs()))
	})
}

func (s *Session) listen(rate int, samples []float32) {
	for _, view := range s.views.all() {
		view.listen(rate, samples)
	}
	s.recorder.Listen(rate, samples)
}

// Suspend fades the sound out, lets go of the device, and calls during. Then the
// session goes on from where it stood, with no key down and no pedal or wheel held.
func (s *Session) Suspend(during func()) { s.host.Suspend(during) }

// Playing is closed once there has been sound.
func (s *Session) Playing() <-chan struct{} { return s.host.Playing() }

// Done is closed once the sound has ended for good. Patches can still be edited and saved.
func (s *Session) Done() <-chan struct{} { return s.host.Done() }

// Close fades out, and lets go of the device and the inputs.
func (s *Session) Close() {
	s.stop()
	s.host.Close()
	s.finishKeeping()
	_ = s.writeSettings() // which has told the player
	s.inputs.Close()
}

// wake signals on a channel with room for one, unless a signal is waiting there already.
func wake(signal chan<- struct{}) {
	select {
	case signal <- struct{}{}:
	default:
	}
}

//go:build linux && cgo

package host

import (
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// A restingStage keeps all the sound that it is given, and lets its engine rest.
type restingStage struct {
	*stage
	attention Attention

	mu   sync.Mutex
	left []float32
	// soundless counts the latest reports that had no sound, and gap is the time before the last.
	soundless int
	gap       time.Duration
	reported  time.Time
}

func newRestingStage(t *testing.T) *restingStage {
	s := new(restingStage)
	s.stage = newStage(t, Config{Performance: solo(parse("")), Attention: &s.attention, Listen: s.keep})
	return s
}

func (s *restingStage) keep(_ int, samples []float32) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for i := 0; i < len(samples); i += 2 {
		s.left = append(s.left, samples[i])
	}
	s.soundless++
	if len(samples) > 0 {
		s.soundless = 0
	}
	s.gap, s.reported = time.Since(s.reported), time.Now()
}

func (s *restingStage) await(what string, done func(Status) bool) Status {
	s.t.Helper()
	return await(s.t, s.Host, what, func(status Status) bool {
		s.mu.Lock()
		defer s.mu.Unlock()
		return done(status)
	})
}

// awaitQuiet returns after a new report that only shows that the child is alive.
func (s *restingStage) awaitQuiet() Status {
	s.t.Helper()
	since := time.Now()
	return s.await("the quiet", func(status Status) bool {
		return status.Playing && s.reported.After(since) && s.soundless > 0 && s.gap > quietReportInterval*3/4
	})
}

func (s *restingStage) takeSound() []float32 {
	s.mu.Lock()
	defer s.mu.Unlock()
	sound := s.left
	s.left = nil
	return sound
}

// playNote returns its first frames.
func (s *restingStage) playNote() []float32 {
	s.t.Helper()
	const frames = 2000
	onset := func(sound []float32) int {
		return slices.IndexFunc(sound, func(sample float32) bool { return sample != 0 })
	}
	s.takeSound()
	send(s.Host, engine.NoteOn(1, 69, 100))
	defer send(s.Host, engine.NoteOff(1, 69))
	s.await("the note", func(Status) bool { return onset(s.left) >= 0 && len(s.left) > onset(s.left)+frames })
	sound := s.takeSound()
	return sound[onset(sound):][:frames]
}

func TestANoteAfterARestIsHeardFromItsFirstFrame(t *testing.T) {
	s := newRestingStage(t)
	release := s.attention.Hold()
	want := s.playNote()
	release()
	s.awaitQuiet()
	for i, got := range s.playNote() {
		if difference := got - want[i]; max(difference, -difference) > 1e-4 {
			t.Fatalf("frame %d is %g, and was %g without a rest", i, got, want[i])
		}
	}
}

func TestAttentionGetsEveryFrameOfASilenceEvenFromALaterChild(t *testing.T) {
	s := newRestingStage(t)
	s.awaitQuiet()
	defer s.attention.Hold()()
	for range 2 {
		s.takeSound()
		from := s.await("the silence", func(Status) bool { return len(s.left) > 0 })
		s.takeSound()
		until := s.await("two seconds", func(status Status) bool { return status.Frame > from.Frame+2*48000 })
		if got, want := int64(len(s.takeSound())), until.Frame-from.Frame; got < want-48000/4 {
			t.Fatalf("%d frames came while the engine played %d", got, want)
		}
		s.Restart()
	}
}

func TestARestingEngineKeepsTimeAndFollowsClockAndSensing(t *testing.T) {
	s := newRestingStage(t)
	from, began := s.awaitQuiet(), time.Now()
	send(s.Host, engine.Event{Status: midi.ActiveSensing}, engine.PitchBend(1, 0), cc(midi.CCSustain, 127), engine.NoteOn(1, 60, 100))
	s.await("the key", func(status Status) bool { return status.Keys[60] })
	s.await("the key of a keyboard that has fallen silent to rise", func(status Status) bool { return !status.Keys[60] })

	const bpm = 125
	tick := time.Minute / (bpm * midi.ClocksPerBeat)
	ticking, stop := time.NewTicker(tick), make(chan struct{})
	var clock sync.WaitGroup
	clock.Go(func() {
		for {
			select {
			case at := <-ticking.C:
				s.Send(engine.Event{Status: midi.Clock}, at)
			case <-stop:
				return
			}
		}
	})
	stopClock := sync.OnceFunc(func() { close(stop); clock.Wait() })
	defer stopClock()
	s.awaitQuiet()
	s.await("the clock's tempo", func(status Status) bool {
		return status.TempoFrom == "clock" && status.Tempo > bpm-1 && status.Tempo < bpm+1
	})
	stopClock()
	s.await("the clock to be forgotten", func(status Status) bool { return status.TempoFrom == "" })
	until := s.awaitQuiet()
	if played, passed := until.Seconds-from.Seconds, time.Since(began).Seconds(); played < 0.75*passed {
		t.Errorf("the engine counted %.1f s in %.1f", played, passed)
	}
}

func TestADeviceThatIsLostDuringARestIsNoticed(t *testing.T) {
	s := newRestingStage(t)
	s.awaitQuiet()
	s.loseServer()
	s.regainServer(44100)
	s.awaitQuiet()
	s.playNote()
}

//go:build unix && cgo

package host

import (
	"math"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/testkit/jacktest"
)

// A stage is a host, with a real JACK server for it to play through.
type stage struct {
	*Host
	t      *testing.T
	server *jacktest.Server
	pitch  atomic.Uint64 // of the latest report's sound, as the bits of a float64
}

// newStage starts the server first, unless config.Wait is set.
func newStage(t *testing.T, config Config) *stage {
	s := &stage{t: t, server: jacktest.New(t)}
	for _, setting := range s.server.Env() {
		name, value, _ := strings.Cut(setting, "=")
		t.Setenv(name, value)
	}
	if !config.Wait {
		s.server.Start(48000)
	}
	config.Output = audioout.Config{Device: "jack"}
	if config.Listen == nil {
		config.Listen = s.listen
	}
	s.Host = must(Start(t.Context(), config))
	t.Cleanup(s.Close)
	return s
}

func (s *stage) listen(rate int, samples []float32) {
	left := make([]float64, len(samples)/2)
	for i := range left {
		left[i] = float64(samples[2*i])
	}
	s.pitch.Store(math.Float64bits(measure.Pitch(left, float64(rate))))
}

func (s *stage) loseServer() {
	s.t.Helper()
	s.server.Stop()
	await(s.t, s.Host, "the loss", func(status Status) bool { return !status.Playing })
}

func (s *stage) regainServer(rate int) {
	s.t.Helper()
	s.server.Start(rate)
	await(s.t, s.Host, "the sound", func(status Status) bool { return status.Playing && status.Output.Rate == rate })
}

func (s *stage) expectA4At(hz float64) {
	s.t.Helper()
	s.pitch.Store(0)
	send(s.Host, engine.NoteOn(1, 69, 100))
	defer send(s.Host, engine.NoteOff(1, 69))
	defer func() {
		if s.t.Failed() {
			s.t.Logf("heard %g Hz, want %g", math.Float64frombits(s.pitch.Load()), hz)
		}
	}()
	await(s.t, s.Host, "the pitch", func(status Status) bool {
		return status.Keys[69] && math.Abs(measure.Cents(math.Float64frombits(s.pitch.Load()), hz)) < 10
	})
}

func TestPatchesAndEditsAreHeardAndOutlastTheServer(t *testing.T) {
	s := newStage(t, Config{})
	p := solo(parse("carrier.ratio = 2"))
	s.Update(p)
	s.expectA4At(880)
	p = edited(p, homeID, "carrier.ratio=3")
	s.Update(p)
	s.expectA4At(1320)

	s.loseServer()
	p.Master.Transpose = -12
	s.Update(p)
	s.regainServer(44100)
	s.expectA4At(660)
	send(s.Host, engine.PitchBend(1, midi.BendCentre)) // which the suspension lets go of
	s.Suspend(func() { s.Update(edited(p, homeID, "carrier.ratio=4")) })
	await(t, s.Host, "the sound", func(status Status) bool { return status.Playing })
	s.expectA4At(880)
}

// flip toggles the level and the rotors of the patch switches, and raises the tuning by a semitone.
func flip() []engine.Event {
	events := append(press(20), press(midi.CCSustain)...)
	return append(events, cc(midi.CCRPN, 0), cc(midi.CCRPNLow, midi.RPNCoarseTuning), cc(midi.CCIncrement, 0))
}

func (s *stage) expectFlips(count int) {
	s.t.Helper()
	level, rotor := 1.0, "slow"
	if count%2 == 1 {
		level, rotor = 0.25, "fast"
	}
	if status := settle(s.t, s.Host); moved(status, "level", 1) != level || status.Rotor != rotor {
		s.t.Fatalf("after %d flips the rotors are %s, and the moves are %+v", count, status.Rotor, status.Moves)
	}
	if s.Status().Playing {
		s.expectA4At(440 * math.Exp2(float64(count)/12))
	}
}

func TestTogglesAndIncrementsOutlastTheServerWheneverTheyAreSent(t *testing.T) {
	s := newStage(t, Config{Performance: solo(parse(switches)), Wait: true})
	send(s.Host, flip()...) // before there has ever been a device
	s.expectFlips(1)
	s.regainServer(48000)
	s.expectFlips(1)

	send(s.Host, flip()...)
	s.expectFlips(2)
	send(s.Host, flip()...) // and the server goes before they are confirmed
	s.loseServer()
	s.regainServer(44100)
	s.expectFlips(3)

	s.loseServer()
	send(s.Host, flip()...)
	s.expectFlips(4)
	send(s.Host, flip()...)
	s.regainServer(48000)
	s.expectFlips(5)
}

func TestAStreamOfIncrementsCrossesALossAndAReturnWhole(t *testing.T) {
	s := newStage(t, Config{Performance: solo(parse(switches))})
	send(s.Host, cc(midi.CCRPN, 0), cc(midi.CCRPNLow, midi.RPNCoarseTuning))
	stop, rounds := make(chan struct{}), make(chan int)
	go func() {
		// Each round leaves the tuning as it was only if all of it acts once.
		for count := 1; ; count++ {
			for _, event := range append(press(20), cc(midi.CCIncrement, 0), cc(midi.CCDecrement, 0)) {
				send(s.Host, event)
				pause(t.Context(), reportInterval/50)
			}
			select {
			case <-stop:
				rounds <- count
				return
			default:
			}
		}
	}()
	for _, rate := range []int{44100, 48000} {
		s.loseServer()
		s.regainServer(rate)
	}
	close(stop)
	count := <-rounds
	if got, want := moved(settle(t, s.Host), "level", 1), []float64{1, 0.25}[count%2]; got != want {
		t.Errorf("after %d presses the level is %v", count, got)
	}
	s.expectA4At(440)
}

func TestASongGoesOnAtAnotherRateAndRepeatsNoEvent(t *testing.T) {
	const resumeSeconds = 2
	s := newStage(t, Config{Performance: solo(parse(switches)), Song: func(rate int) []engine.Event {
		events := flip()
		for _, event := range append(flip(), flip()...) {
			events = append(events, event.At(int64(resumeSeconds*rate)))
		}
		return append(events, engine.Release(0).At(int64(3600*rate)))
	}})
	s.loseServer()
	lost := s.Status().Seconds
	s.regainServer(44100)
	if back := s.Status(); math.Abs(back.Seconds-lost-float64(back.Frame)/44100) > 1e-6 {
		t.Errorf("lost at %v s, and back at %v s after %d frames", lost, back.Seconds, back.Frame)
	}
	await(t, s.Host, "the song", func(status Status) bool { return status.Seconds > resumeSeconds+0.1 })
	s.expectFlips(3)
}

func TestTheTempoOutlastsTheServerWhereverItComesFrom(t *testing.T) {
	p := solo(parse("echo.beats = 1"))
	p.Master.Tempo = 70
	s := newStage(t, Config{Performance: p, Song: func(rate int) []engine.Event {
		return []engine.Event{engine.SongTempo(140), engine.SongTempo(0).At(int64(2 * rate)), engine.Release(0).At(int64(3600 * rate))}
	}})
	expect := func(bpm float64, from string) {
		t.Helper()
		await(t, s.Host, "the tempo", func(status Status) bool { return status.Playing && status.Tempo == bpm && status.TempoFrom == from })
	}
	expect(140, "song")
	p.Master.Tempo = 80
	s.Update(p)
	s.loseServer()
	s.regainServer(44100)
	expect(140, "song")
	expect(80, "")

	await(t, s.Host, "the clock", func(status Status) bool {
		send(s.Host, engine.Event{Source: 16, Status: midi.Clock})
		pause(t.Context(), reportInterval)
		return status.TempoFrom == "clock"
	})
	settle(t, s.Host) // no tick stays in the journal
	s.loseServer()
	s.regainServer(48000)
	if from := s.Status().TempoFrom; from != "clock" {
		t.Errorf("the tempo is from %q", from)
	}
	expect(80, "")
}

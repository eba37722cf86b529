package host

import (
	"context"
	"os"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/patch"
)

const patience = 60 * time.Second

// TestMain lets the test binary be its own audio process.
func TestMain(m *testing.M) {
	if len(os.Args) == 2 && os.Args[1] == Subcommand {
		_ = Serve(context.Background())
		return
	}
	m.Run()
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func parse(toml string) *patch.Patch { return must(patch.Parse("test.toml", []byte(toml))) }

// homeID is the zone of a performance that solo has made.
const homeID = 1

func solo(p *patch.Patch) performance.Performance {
	one, _ := performance.Performance{}.Add(performance.Zone{Zone: engine.Zone{Patch: p, Home: true}})
	return one
}

// edited returns a performance with settings applied to one zone's patch.
func edited(p performance.Performance, id engine.ZoneID, settings ...string) performance.Performance {
	z, _ := p.Zone(id)
	z.Patch = must(z.Patch.With(settings...))
	return p.Replace(z)
}

func cc(controller, value int) engine.Event { return engine.ControlChange(1, controller, value) }

func send(h *Host, events ...engine.Event) {
	for _, event := range events {
		h.Send(event, time.Now())
	}
}

func await(t *testing.T, h *Host, what string, done func(Status) bool) Status {
	t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(time.Millisecond) {
		if status := h.Status(); done(status) {
			return status
		} else if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s; the status is %+v", what, status)
		}
	}
}

// settle returns the status once it holds every command so far.
func settle(t *testing.T, h *Host) Status {
	t.Helper()
	await(t, h, "the journal to empty", func(Status) bool {
		h.journal.mu.Lock()
		defer h.journal.mu.Unlock()
		return len(h.journal.entries) == 0
	})
	return h.Status()
}

// moved returns the value that MIDI has given a key, or otherwise if it has not moved it.
func moved(s Status, key string, otherwise float64) float64 {
	for _, move := range s.Moves {
		if move.Key == key {
			return move.Value
		}
	}
	return otherwise
}

func startSilent(t *testing.T, config Config) *Host {
	t.Helper()
	h := must(StartSilent(t.Context(), config))
	t.Cleanup(h.Close)
	return h
}

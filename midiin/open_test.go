package midiin

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/midiin/internal/port"
)

const patience = 20 * time.Second

// An ear collects what Inputs send and report.
type ear struct {
	events  chan engine.Event
	reports chan string
}

func listenTo(t *testing.T, specs ...string) (*Inputs, ear) {
	t.Helper()
	e := ear{make(chan engine.Event, 64), make(chan string, 64)}
	in, err := open(specs, func(ev engine.Event) { e.events <- ev }, func(line string) { e.reports <- line }, noPorts)
	check(t, err)
	t.Cleanup(in.Close)
	return in, e
}

func noPorts() (port.System, error) { return nil, errors.New("there are no MIDI ports") }

func next[T any](t *testing.T, c <-chan T) T {
	t.Helper()
	select {
	case v := <-c:
		return v
	case <-time.After(patience):
		t.Fatal("nothing arrived")
		panic("unreachable")
	}
}

func (e ear) want(t *testing.T, source uint16, want engine.Event) {
	t.Helper()
	want.Source = source
	if got := next(t, e.events); got != want {
		t.Fatalf("got %+v, want %+v", got, want)
	}
}

func TestAMachineWithoutPortsSaysSoOnce(t *testing.T) {
	if in, e := listenTo(t); len(e.reports) != 1 || len(in.Names()) != 0 {
		t.Errorf("%d reports, inputs %q", len(e.reports), in.Names())
	}
	if in, e := listenTo(t, "None"); len(e.reports) != 0 || len(in.Names()) != 0 {
		t.Errorf("with none: %d reports, inputs %q", len(e.reports), in.Names())
	}
}

func TestABadSpecSaysWhatIsWrong(t *testing.T) {
	dir := t.TempDir()
	song := filepath.Join(dir, "song.mid")
	check(t, os.WriteFile(song, []byte("MThd\x00\x00\x00\x06"), 0o600))
	for spec, want := range map[string]string{
		dir: "folder", song: "--song", "keys\x1B[2J": "no MIDI ports",
		filepath.Join(dir, "gone\x1B[2J"): "cannot read MIDI from",
	} {
		_, err := open([]string{spec}, nil, nil, noPorts)
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\x1B") {
			t.Errorf("%q: got %q, want a printable error with %q", spec, err, want)
		}
	}
}

func TestStandardInputPlaysAndDoesNotHoldUpClose(t *testing.T) {
	r, w, err := os.Pipe()
	check(t, err)
	stdin := os.Stdin
	os.Stdin = r
	t.Cleanup(func() { os.Stdin = stdin; check(t, errors.Join(w.Close(), r.Close())) })
	in, e := listenTo(t, "-", "-")
	must(w.WriteString("\x90\x3C\x64"))
	e.want(t, 16, engine.NoteOn(1, 60, 100))
	if names := in.Names(); !slices.Equal(names, []string{"standard input"}) {
		t.Errorf("the inputs are %q", names)
	}
	in.Close()
	e.want(t, 16, engine.Release(0))
}

func TestCloseReturnsWhileTheEngineIsStuck(t *testing.T) {
	path := filepath.Join(t.TempDir(), "raw")
	check(t, os.WriteFile(path, []byte("\x90\x3C\x64"), 0o600))
	stuck, unstick, closed := make(chan bool), make(chan bool), make(chan bool)
	defer close(unstick)
	in := must(Open([]string{path}, func(engine.Event) { stuck <- true; <-unstick }, nil))
	next(t, stuck)
	go func() { in.Close(); close(closed) }()
	next(t, closed)
}

func TestAPortIsFoundByAnyPartOfItsName(t *testing.T) {
	ports := []port.Port{
		{Name: "Midi Through Port-0", Device: "Midi Through", Address: "14:0"},
		{Name: "Keys MIDI 1", Device: "Keys", Address: "24:0"},
		{Name: "Keys MIDI 1", Device: "Keys", Address: "28:0"},
		{Name: "Pad/\x1B[2J", Device: "Pad", Address: "32:0"},
	}
	for spec, want := range map[string][]port.Port{
		"THROUGH": ports[:1], "keys": ports[1:3], "28:0": ports[2:3], "99:0": nil, "organ": nil, "pad/": ports[3:],
		"Keys:Keys MIDI 1 24:0": ports[1:2], "Keys:Keys MIDI 1 40:0": ports[1:3],
	} {
		if got := matching(spec, ports); !slices.Equal(got, want) {
			t.Errorf("%q matches %v, want %v", spec, got, want)
		}
	}
	message := noSuchPort("organ", ports).Error()
	for i, name := range labels(ports) {
		if got := matching(name, ports); !slices.Equal(got, ports[i:i+1]) {
			t.Errorf("the listed name %q matches %v", name, got)
		}
		if !strings.Contains(message, name) || strings.Contains(message, "\x1B") {
			t.Errorf("%q is not printably listed in %q", name, message)
		}
	}
}

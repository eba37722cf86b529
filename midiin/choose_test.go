package midiin

import (
	"fmt"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/midiin/internal/port"
)

// A rack is a system whose ports the test plugs in and plays.
type rack struct {
	mu        sync.Mutex
	ports     []port.Port
	receivers map[string]port.Receiver
}

type rackLink struct {
	rack *rack
	name string
}

func (r *rack) plug(names ...string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, name := range names {
		r.ports = append(r.ports, port.Port{Name: name, Device: name, Address: fmt.Sprint(20+len(r.ports), ":0"), Hardware: true})
	}
}

func (r *rack) play(name string, bytes ...byte) {
	r.mu.Lock()
	receiver := r.receivers[name]
	r.mu.Unlock()
	if receiver != nil {
		receiver.Receive(bytes)
	}
}

func (r *rack) List() []port.Port {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Clone(r.ports)
}

func (r *rack) Connect(p port.Port, receiver port.Receiver) (port.Link, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.receivers[p.Name] = receiver
	return rackLink{r, p.Name}, nil
}

func (r *rack) Virtual(receiver port.Receiver) (port.Link, error) {
	return r.Connect(port.Port{Name: virtualName}, receiver)
}

func (r *rack) Close() {}

func (l rackLink) Alive() bool { return true }

func (l rackLink) Close() {
	l.rack.mu.Lock()
	defer l.rack.mu.Unlock()
	delete(l.rack.receivers, l.name)
}

func openRack(t *testing.T, ports []string, specs ...string) (*rack, *Inputs, ear) {
	r, e := &rack{receivers: map[string]port.Receiver{}}, ear{make(chan engine.Event, 64), make(chan string, 64)}
	r.plug(ports...)
	in, err := open(specs, func(ev engine.Event) { e.events <- ev }, func(line string) { e.reports <- line },
		func() (port.System, error) { return r, nil })
	check(t, err)
	t.Cleanup(in.Close)
	return r, in, e
}

func awaitChoice(t *testing.T, in *Inputs, matches func(Choice) bool) Choice {
	t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(time.Millisecond) {
		choices, _ := in.Choices()
		if i := slices.IndexFunc(choices, matches); i >= 0 {
			return choices[i]
		} else if time.Now().After(deadline) {
			t.Fatalf("none of %+v is the one", choices)
		}
	}
}

func TestAPortThatIsSwitchedOffReleasesItsNotesAndLeavesTheOthers(t *testing.T) {
	r, in, e := openRack(t, []string{"Keys", "Pedals"})
	r.play("Keys", 0x90, 60, 100, 0xFE)
	keys := next(t, e.events).Source
	next(t, e.events)
	awaitChoice(t, in, func(c Choice) bool { return c.Name == "Keys" && c.On && c.ByDefault && c.Messages == 1 })

	check(t, in.Choose([]string{"Pedals"}))
	e.want(t, keys, engine.Release(keys))
	r.play("Keys", 0x90, 61, 100)
	r.play("Pedals", 0x90, 36, 100)
	if heard := next(t, e.events); heard.Data1 != 36 || !slices.Equal(in.Names(), []string{"Pedals"}) {
		t.Errorf("heard %+v from the inputs %q", heard, in.Names())
	}
}

func TestAChosenPortIsWaitedFor(t *testing.T) {
	r, in, _ := openRack(t, nil, "none")
	check(t, in.Choose([]string{"keys"}))
	awaitChoice(t, in, func(c Choice) bool { return c.Name == "keys" && c.On && !c.Present })
	r.plug("Stage Keys")
	awaitChoice(t, in, func(c Choice) bool { return c.Name == "Stage Keys" && c.On && c.Present })
}

func TestEachPortsSpecPicksOutThatPortAlone(t *testing.T) {
	names := []string{"Piano", "Piano 2", "none", "*", "/dev/null", "-"}
	_, in, _ := openRack(t, names, "none")
	for _, name := range names {
		spec := awaitChoice(t, in, func(c Choice) bool { return c.Name == name }).Spec
		check(t, in.Choose([]string{spec}))
		if choices, _ := in.Choices(); !slices.Equal(in.Names(), []string{name}) || slices.ContainsFunc(choices, func(c Choice) bool { return c.IsPath }) {
			t.Errorf("the spec %q of %q hears %q", spec, name, in.Names())
		}
	}
}

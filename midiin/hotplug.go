package midiin

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/midiin/internal/port"
)

// A watcher keeps the wanted ports connected as they come and go. After start,
// only its own goroutine touches it.
type watcher struct {
	inputs *Inputs
	system port.System
	specs  []string
	wishes chan wish

	virtual   *connection
	connected map[port.Port]*connection
	refused   map[port.Port]error // reported already
}

type connection struct {
	name   string
	link   port.Link
	source *source
}

// A wish asks a watcher for other ports. It closes met once it has tried them.
type wish struct {
	specs []string
	met   chan struct{}
}

// demandPorts starts the watcher, and fails if a port that was named does not work.
func (in *Inputs) demandPorts(specs []string) error {
	w, err := in.newWatcher(specs)
	if named := slices.IndexFunc(specs, func(spec string) bool { return spec != everyKeyboard }); err != nil && named >= 0 {
		return fmt.Errorf(`no file is named "%s", and %w`, text.Printable(specs[named]), err)
	}
	if err != nil {
		in.reportf("%v", err)
		return nil
	}
	if err := w.connectNamed(); err != nil {
		w.close()
		return err
	}
	w.start()
	return nil
}

func (in *Inputs) newWatcher(specs []string) (*watcher, error) {
	system, err := in.openSystem()
	in.mu.Lock()
	defer in.mu.Unlock()
	in.noPorts = err
	if err != nil {
		in.ports = absentChoices(specs, nil)
		return nil, err
	}
	return &watcher{
		inputs: in, system: system, specs: specs, wishes: make(chan wish),
		connected: map[port.Port]*connection{}, refused: map[port.Port]error{},
	}, nil
}

// connectNamed makes the first connections that have to work.
func (w *watcher) connectNamed() error {
	ports := w.system.List()
	for _, spec := range w.specs {
		if isAbsent(spec, ports) {
			return noSuchPort(spec, ports)
		}
	}
	if slices.ContainsFunc(w.specs, isVirtual) {
		if err := w.followVirtual(); err != nil {
			return err
		}
	}
	for _, p := range w.named(ports) {
		if err := w.connect(p, ports); err != nil {
			return err
		}
	}
	return nil
}

// start connects what it can, and then leaves the watcher to its goroutine.
func (w *watcher) start() {
	w.take(w.specs, func(string, ...any) {})
	w.inputs.watcher = w
	w.inputs.workers.Go(func() {
		defer w.close()
		for {
			select {
			case <-w.inputs.ctx.Done():
				return
			case <-time.After(pollInterval):
				w.poll(w.inputs.reportf)
			case wish := <-w.wishes:
				w.take(wish.specs, w.inputs.reportf)
				close(wish.met)
			}
		}
	})
}

func (w *watcher) take(specs []string, tell func(format string, args ...any)) {
	w.specs = specs
	if err := w.followVirtual(); err != nil {
		w.inputs.reportf("%v", err)
	}
	w.poll(tell)
}

func (w *watcher) wantsVirtual() bool {
	return port.HasVirtual && slices.Contains(w.specs, everyKeyboard) || slices.ContainsFunc(w.specs, isVirtual)
}

// followVirtual offers the virtual port, or takes it away.
func (w *watcher) followVirtual() (err error) {
	switch wanted := w.wantsVirtual(); {
	case wanted && w.virtual == nil:
		w.virtual, err = w.listen(virtualName, w.system.Virtual)
	case !wanted && w.virtual != nil:
		w.virtual.close()
		w.virtual = nil
	}
	return err
}

// poll asks each link whether it lives, because a device that was replugged since
// the last poll is listed just as before, and yet is no longer heard.
func (w *watcher) poll(tell func(format string, args ...any)) {
	ports := w.system.List()
	wanted := w.wanted(ports)
	for p, c := range w.connected {
		if !slices.Contains(wanted, p) || !c.link.Alive() {
			c.close()
			delete(w.connected, p)
			tell("MIDI input disconnected: %s", c.name)
		}
	}
	maps.DeleteFunc(w.refused, func(p port.Port, _ error) bool { return !slices.Contains(wanted, p) })
	for _, p := range wanted {
		if w.connected[p] != nil {
			continue
		}
		if err := w.connect(p, ports); err != nil {
			w.refuse(p, err)
		} else {
			tell("MIDI input connected: %s", w.connected[p].name)
		}
	}
	w.publish(ports, wanted)
}

func (w *watcher) wanted(ports []port.Port) []port.Port {
	named, takesKeyboards := w.named(ports), slices.Contains(w.specs, everyKeyboard)
	return slices.DeleteFunc(slices.Clone(ports), func(p port.Port) bool {
		isWanted := slices.Contains(named, p) || takesKeyboards && isKeyboard(p, ports)
		return !isWanted
	})
}

func isKeyboard(p port.Port, all []port.Port) bool { return p.Hardware && whySkipped(p, all) == "" }

func (w *watcher) named(ports []port.Port) []port.Port {
	var named []port.Port
	for _, spec := range w.specs {
		if namesPort(spec) {
			named = append(named, chosen(spec, ports)...)
		}
	}
	return slices.DeleteFunc(slices.Clone(ports), func(p port.Port) bool { return !slices.Contains(named, p) })
}

func (w *watcher) connect(p port.Port, all []port.Port) error {
	c, err := w.listen(label(p, all), func(r port.Receiver) (port.Link, error) { return w.system.Connect(p, r) })
	if err == nil {
		w.connected[p] = c
		delete(w.refused, p)
	}
	return err
}

func (w *watcher) listen(name string, open func(port.Receiver) (port.Link, error)) (*connection, error) {
	src := w.inputs.newSource(name, new(atomic.Bool))
	link, err := open(src)
	if err != nil {
		src.end()
		return nil, fmt.Errorf("cannot open the MIDI port %s: %w", name, err)
	}
	return &connection{name, link, src}, nil
}

// refuse reports a failure once, though the port is tried again at every poll.
func (w *watcher) refuse(p port.Port, err error) {
	if w.refused[p] == nil {
		w.refused[p] = err
		w.inputs.reportf("%v", err)
	}
}

func (w *watcher) close() {
	for _, c := range w.connected {
		c.close()
	}
	if w.virtual != nil {
		w.virtual.close()
	}
	w.system.Close()
}

func (c *connection) close() {
	c.link.Close()
	c.source.end()
}

func isVirtual(spec string) bool { return port.HasVirtual && strings.EqualFold(spec, virtualName) }

func namesPort(spec string) bool { return spec != everyKeyboard && !isVirtual(spec) }

func isAbsent(spec string, ports []port.Port) bool {
	return namesPort(spec) && len(matching(spec, ports)) == 0
}

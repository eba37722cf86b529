package midiin

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/midiin/internal/port"
)

// A watcher keeps the wanted ports connected as they come and go. After start,
// only its own goroutine touches it.
type watcher struct {
	inputs *Inputs
	system port.System
	specs  []string // none: every hardware port that is not skipped

	virtual   *connection
	connected map[port.Port]*connection
	refused   map[port.Port]bool // reported already
}

type connection struct {
	name   string
	link   port.Link
	source *source
}

func (in *Inputs) watchPorts(ctx context.Context, specs []string, openSystem func() (port.System, error)) error {
	system, err := openSystem()
	if err != nil && len(specs) > 0 {
		return fmt.Errorf(`no file is named "%s", and %w`, text.Printable(specs[0]), err)
	}
	if err != nil {
		in.reportf("%v", err)
		return nil
	}
	w := &watcher{
		inputs: in, system: system, specs: specs,
		connected: map[port.Port]*connection{}, refused: map[port.Port]bool{},
	}
	if err := w.start(); err != nil {
		w.close()
		return err
	}
	in.workers.Go(func() {
		defer w.close()
		for sleep(ctx, pollInterval) {
			w.poll()
		}
	})
	return nil
}

// start makes the first connections. Only a port that was named has to work.
func (w *watcher) start() error {
	ports, byDefault := w.system.List(), len(w.specs) == 0
	for _, spec := range w.specs {
		if !isVirtual(spec) && len(matching(spec, ports)) == 0 {
			return noSuchPort(spec, ports)
		}
	}
	if byDefault && port.HasVirtual || slices.ContainsFunc(w.specs, isVirtual) {
		var err error
		if w.virtual, err = w.listen(virtualName, w.system.Virtual); err != nil {
			if !byDefault {
				return err
			}
			w.inputs.reportf("%v", err)
		}
	}
	for _, p := range w.wanted(ports) {
		if err := w.connect(p, ports); err != nil {
			if !byDefault {
				return err
			}
			w.refuse(p, err)
		}
	}
	return nil
}

// poll asks each link whether it lives, because a device that was replugged since
// the last poll is listed just as before, and yet is no longer heard.
func (w *watcher) poll() {
	ports := w.system.List()
	wanted := w.wanted(ports)
	for p, c := range w.connected {
		if !slices.Contains(wanted, p) || !c.link.Alive() {
			c.close()
			delete(w.connected, p)
			w.inputs.reportf("MIDI input disconnected: %s", c.name)
		}
	}
	maps.DeleteFunc(w.refused, func(p port.Port, _ bool) bool { return !slices.Contains(ports, p) })
	for _, p := range wanted {
		if w.connected[p] != nil {
			continue
		}
		if err := w.connect(p, ports); err != nil {
			w.refuse(p, err)
		} else {
			w.inputs.reportf("MIDI input connected: %s", w.connected[p].name)
		}
	}
}

func (w *watcher) wanted(ports []port.Port) []port.Port {
	if len(w.specs) == 0 {
		return slices.DeleteFunc(withoutSkipped(ports, ports), func(p port.Port) bool { return !p.Hardware })
	}
	var named []port.Port
	for _, spec := range w.specs {
		if !isVirtual(spec) {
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
	src := w.inputs.newSource(name)
	link, err := open(src)
	if err != nil {
		src.end()
		return nil, fmt.Errorf("cannot open the MIDI port %s: %w", name, err)
	}
	return &connection{name, link, src}, nil
}

// refuse reports a failure once, though the port is tried again at every poll.
func (w *watcher) refuse(p port.Port, err error) {
	if !w.refused[p] {
		w.refused[p] = true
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

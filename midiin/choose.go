package midiin

import (
	"errors"
	"io/fs"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/midiin/internal/port"
)

// A Choice is an input that can be switched on or off.
type Choice struct {
	Name string // printable
	Spec string // picks out this input alone
	// Note says what is unusual about it, if anything is.
	Note string
	// On says that it is wanted, and Present that it is there. ByDefault says that the spec "*" takes it.
	On, Present, ByDefault bool
	// IsPath tells a source of raw bytes from a port.
	IsPath bool
	// Messages counts the channel messages that have been heard since it connected.
	Messages int64
}

// Choices lists the ports, those that are wanted and absent, and the paths that have been opened. It never
// waits: where no port has been wanted so far, the ports appear a moment after the first call.
// The error says why the machine has no ports at all.
func (in *Inputs) Choices() ([]Choice, error) {
	in.listing.Do(func() { go in.listPorts() })
	in.mu.Lock()
	defer in.mu.Unlock()
	choices := slices.Clone(in.ports)
	for _, raw := range in.raw {
		choices = append(choices, Choice{Name: raw.name, Spec: raw.path, On: !raw.muted.Load(), IsPath: true})
	}
	for _, s := range in.sources {
		if i := slices.IndexFunc(choices, func(c Choice) bool { return s != nil && c.Name == s.name }); i >= 0 {
			choices[i].Present, choices[i].Messages = true, s.messages.Load()
		}
	}
	return choices, in.noPorts
}

func (in *Inputs) listPorts() {
	in.choosing.Lock()
	defer in.choosing.Unlock()
	if in.watcher == nil && in.noPorts == nil && in.ctx.Err() == nil {
		in.wishFor(nil)
	}
}

// Choose hears the inputs of other specs from now on, and releases the notes of the rest. Unlike
// Open, it waits for a port or a path that is not there. It must not be called from send or report.
func (in *Inputs) Choose(specs []string) error {
	in.choosing.Lock()
	defer in.choosing.Unlock()
	if in.ctx.Err() != nil {
		return fs.ErrClosed
	}
	paths, portNames := sortSpecs(specs)
	if err := in.addPaths(paths); err != nil {
		return err
	}
	for _, raw := range in.raw {
		if off := !slices.Contains(specs, raw.path); raw.muted.Swap(off) != off && off {
			in.release(raw)
		}
	}
	in.wishFor(slices.DeleteFunc(portNames, in.reads))
	return nil
}

// reads reports whether a spec is a path that has been opened. It needs in.choosing to be held.
func (in *Inputs) reads(spec string) bool {
	return slices.ContainsFunc(in.raw, func(raw *rawInput) bool { return raw.path == spec })
}

func (in *Inputs) addPaths(paths []string) error {
	for _, path := range slices.DeleteFunc(paths, in.reads) {
		s, err := openStream(path)
		if errors.Is(err, fs.ErrNotExist) {
			s = &stream{path: path, awaited: true}
		} else if err != nil {
			return cannotRead(path, err)
		}
		in.startStream(s)
	}
	return nil
}

func (in *Inputs) release(raw *rawInput) {
	in.mu.Lock()
	sources := slices.Clone(in.sources)
	in.mu.Unlock()
	for _, s := range sources {
		if s != nil && s.muted == &raw.muted {
			s.release()
		}
	}
}

// wishFor starts the watcher if there is none. It needs in.choosing to be held.
func (in *Inputs) wishFor(specs []string) {
	if in.watcher == nil {
		if w, err := in.newWatcher(specs); err == nil { // Choices gives the error
			w.start()
		}
		return
	}
	met := make(chan struct{})
	select {
	case in.watcher.wishes <- wish{specs, met}:
		<-met
	case <-in.ctx.Done():
	}
}

// publish gives Choices the ports.
func (w *watcher) publish(ports, wanted []port.Port) {
	var choices []Choice
	for _, p := range ports {
		choice := Choice{
			Name: label(p, ports), Spec: specOf(p, ports), Note: whySkipped(p, ports),
			On: slices.Contains(wanted, p), Present: true, ByDefault: isKeyboard(p, ports),
		}
		if refusal := errors.Unwrap(w.refused[p]); refusal != nil {
			choice.Note = "cannot be opened: " + refusal.Error()
		}
		choices = append(choices, choice)
	}
	choices = append(choices, absentChoices(w.specs, ports)...)
	if port.HasVirtual {
		choices = append(choices, Choice{
			Name: virtualName, Spec: virtualName, Note: "for other programs to play into",
			On: w.wantsVirtual(), Present: true, ByDefault: true,
		})
	}
	w.inputs.mu.Lock()
	defer w.inputs.mu.Unlock()
	w.inputs.ports = choices
}

func absentChoices(specs []string, ports []port.Port) (choices []Choice) {
	for _, spec := range specs {
		if isAbsent(spec, ports) {
			choices = append(choices, Choice{Name: text.Printable(spec), Spec: spec, On: true})
		}
	}
	return choices
}

// specOf prefers the name alone, since the address may change when the device is plugged in again.
// A device chooses its own name, so one that would be read as something else is never used.
func specOf(p port.Port, all []port.Port) string {
	name := text.Printable(p.Name)
	for _, spec := range []string{name, name + " " + p.Address} {
		if namesPort(spec) && !isPath(spec) && !strings.EqualFold(spec, "none") && slices.Equal(chosen(spec, all), []port.Port{p}) {
			return spec
		}
	}
	return p.Address
}

package midiin

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/text"
	"github.com/sideband-synth/sideband/midiin/internal/port"
)

const virtualName = port.VirtualName

// Ports returns the printable names of the MIDI ports that Open can listen to.
// Its error says why the machine has no MIDI ports at all.
func Ports() ([]string, error) {
	system, err := port.OpenSystem()
	if err != nil {
		return nil, err
	}
	defer system.Close()
	return labels(system.List()), nil
}

func labels(ports []port.Port) []string {
	names := make([]string, len(ports))
	for i, p := range ports {
		names[i] = label(p, ports)
	}
	return names
}

// label is a port's name, with its address if another port has the same name.
func label(p port.Port, all []port.Port) string {
	name := p.Name
	if name == "" || slices.ContainsFunc(all, func(q port.Port) bool { return q.Name == p.Name && q != p }) {
		name += " " + p.Address
	}
	return text.Printable(name)
}

// addressed splits off the client and port numbers that other programs show.
var addressed = regexp.MustCompile(`^(?:(.*) )?(\d+:\d+)$`)

// matching returns the ports that a spec names. An address after the name only
// chooses between namesakes, since it may change when the device is replugged.
func matching(spec string, ports []port.Port) []port.Port {
	name, address := spec, ""
	if parts := addressed.FindStringSubmatch(spec); parts != nil {
		name, address = parts[1], parts[2]
	}
	var named []port.Port
	for _, p := range ports {
		if !containsFold(p.Name, name) && !containsFold(p.Device+":"+p.Name, name) {
			continue
		}
		if address != "" && p.Address == address {
			return []port.Port{p}
		}
		if name != "" {
			named = append(named, p)
		}
	}
	return named
}

func containsFold(s, part string) bool {
	return strings.Contains(strings.ToLower(text.Printable(s)), strings.ToLower(text.Printable(part)))
}

func noSuchPort(spec string, ports []port.Port) error {
	const orPath = "or the path of a raw MIDI device or FIFO"
	problem := fmt.Sprintf(`no MIDI port or file is named "%s"`, text.Printable(spec))
	if len(ports) == 0 {
		return fmt.Errorf("%s, and there are no ports: plug the keyboard in, or give --midi %s for a virtual port, %s",
			problem, virtualName, orPath)
	}
	return fmt.Errorf("%s; the ports are:\n  %s\ngive --midi part of one of these names, %s",
		problem, strings.Join(labels(ports), "\n  "), orPath)
}

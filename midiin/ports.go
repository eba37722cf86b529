package midiin

import (
	"fmt"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/midiin/internal/port"
)

const virtualName = port.VirtualName

// Ports returns the printable names of the MIDI ports that Open can listen to.
// Its error says why the machine has no MIDI ports at all.
func Ports() ([]string, error) {
	ports, err := listPorts()
	if err != nil {
		return nil, err
	}
	return labels(ports), nil
}

// DescribePorts is Ports for a player to read: the name of a port that Open
// skips by default is followed by the reason.
func DescribePorts() ([]string, error) {
	ports, err := listPorts()
	if err != nil {
		return nil, err
	}
	lines := labels(ports)
	for i, p := range ports {
		if why := whySkipped(p, ports); why != "" {
			lines[i] += " (" + why + "; skipped by default)"
		}
	}
	return lines, nil
}

func listPorts() ([]port.Port, error) {
	system, err := port.OpenSystem()
	if err != nil {
		return nil, err
	}
	defer system.Close()
	return system.List(), nil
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

// chosen returns the ports to hear for a spec. A keyboard's name means its keys,
// so a skipped port counts only if the spec matches nothing else.
func chosen(spec string, ports []port.Port) []port.Port {
	named := matching(spec, ports)
	if keys := withoutSkipped(named, ports); len(keys) > 0 {
		return keys
	}
	return named
}

func containsFold(s, part string) bool {
	return strings.Contains(strings.ToLower(text.Printable(s)), strings.ToLower(text.Printable(part)))
}

func noSuchPort(spec string, ports []port.Port) error {
	orVirtual, orPath := ", or give --midi "+virtualName+" for a virtual port", ", or the path of a raw MIDI device or FIFO"
	if runtime.GOOS == "windows" { // which has none of these
		orVirtual, orPath = "", ""
	}
	problem := fmt.Sprintf(`no MIDI port or file is named "%s"`, text.Printable(spec))
	if len(ports) == 0 {
		return fmt.Errorf("%s, and there are no ports: plug the keyboard in%s%s", problem, orVirtual, orPath)
	}
	return fmt.Errorf("%s; the ports are:\n  %s\ngive --midi part of one of these names%s",
		problem, strings.Join(labels(ports), "\n  "), orPath)
}

//go:build cgo

package audioout

import (
	"slices"
	"strings"
)

// serverDevices lists the outputs of JACK and PipeWire, and which of the two answered.
func serverDevices() (devices []Device, reached []string) {
	for _, library := range jackLibraries() {
		// A client that asks PipeWire for a buffer's length is told its own wish as the rate.
		undo := setEnv("PIPEWIRE_LATENCY", "")
		client, err := library.open()
		undo()
		if err != nil {
			continue
		}
		reached = append(reached, library.host)
		for _, sink := range sinks(client) {
			devices = append(devices, sink.device(library, client.rate()))
		}
		client.close()
	}
	return devices, reached
}

// A sink is the audio inputs of one client in a server's graph.
type sink struct {
	client    string
	inputs    []string
	isDefault bool
}

func clientOf(port string) string { return port[:max(0, strings.LastIndex(port, ":"))] }

// defaultSink returns the client that has the server's default output, or "".
func defaultSink(client jackClient, inputs []string) string {
	physical := client.inputs(true)
	if client.host == hostPipeWire {
		// It lists the default first. With no sink, a recorder or a virtual microphone may be first.
		if len(inputs) > 0 && isSinkPort(inputs[0], physical) {
			return clientOf(inputs[0])
		}
		return ""
	}
	if port, _, ok := client.port("system:playback_1"); ok {
		return clientOf(port.name)
	}
	if len(physical) > 0 {
		return clientOf(physical[0])
	}
	return ""
}

// isSinkPort goes by PipeWire's names, because it calls a virtual microphone's inputs physical too.
func isSinkPort(name string, physical []string) bool {
	return strings.Contains(name, ":playback_") || slices.Contains(physical, name) && !strings.Contains(name, ":input_")
}

func sinks(client jackClient) (found []sink) {
	inputs := client.inputs(false)
	preferred := defaultSink(client, inputs)
	for _, input := range inputs {
		owner := clientOf(input)
		i := slices.IndexFunc(found, func(s sink) bool { return s.client == owner })
		if i < 0 {
			i, found = len(found), append(found, sink{client: owner, isDefault: owner == preferred})
		}
		found[i].inputs = append(found[i].inputs, input)
	}
	return found
}

func (s sink) name() string { return plausibleName(s.client, "unnamed") }

func (s sink) device(library jackLibrary, rate int) Device {
	device := Device{
		Name: s.name(), Host: library.host, Channels: plausibleChannels(len(s.inputs)), Rate: rate,
		hostDefault: s.isDefault, library: library.path,
	}
	if library.path == systemLibrary {
		device.hostAlias = hostJACK
	}
	switch {
	case s.isDefault && library.host == hostJACK:
		device.rank = jackServer
	case s.isDefault:
		device.rank = pipeWireServer
	}
	return device
}

//go:build cgo

package audioout

import (
	"slices"
	"strings"
)

// Both servers give this name to the first port of their default output.
const defaultPort = "system:playback_1"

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
	port, _, named := client.port(defaultPort)
	physical := client.inputs(true)
	switch {
	case len(inputs) == 0 || !named && len(physical) == 0:
		return ""
	case client.host == hostPipeWire: // it lists the default first, and may give that name to the default source too
		return clientOf(inputs[0])
	case named:
		return clientOf(port.name)
	}
	return clientOf(physical[0])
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

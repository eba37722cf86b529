//go:build cgo

package audioout

/*
#cgo LDFLAGS: -ldl
#include <stdlib.h>
#include "libjack_linux.h"
*/
import "C"

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/sideband-synth/sideband/internal/base/realtime"
)

const systemLibrary = "libjack.so.0"

// A jackLibrary is a libjack that has been loaded.
type jackLibrary struct {
	path string
	host string
	c    *C.libjack
}

// jackLibraries returns the system's libjack, and PipeWire's unless that is the same.
var jackLibraries = sync.OnceValue(func() (libraries []jackLibrary) {
	for _, path := range append([]string{systemLibrary}, pipeWireLibraries()...) {
		library := jackLibrary{path: path, host: hostJACK}
		withCString(path, func(path *C.char) { library.c = C.libjack_load(path) })
		if library.c == nil {
			continue
		}
		if strings.Contains(C.GoString(C.libjack_version(library.c)), "PipeWire") {
			library.host = hostPipeWire
			return append(libraries, library)
		}
		libraries = append(libraries, library)
	}
	return libraries
})

func withCString(s string, use func(*C.char)) {
	c := C.CString(s)
	defer C.free(unsafe.Pointer(c))
	use(c)
}

// A jackClient is a connection to JACK or PipeWire. Any goroutine may call
// period and shutDown, and one at a time the rest.
type jackClient struct {
	host string
	c    *C.client
}

func (l jackLibrary) open() (client jackClient, err error) {
	client.host = l.host
	withCString(clientName, func(name *C.char) { client.c = C.client_open(l.c, name) })
	if client.c == nil {
		return client, fmt.Errorf("%s is not running", l.host)
	}
	if l.host == hostPipeWire { // whose newer versions tell a client of no xruns
		client.c.counts_frames = 1
	}
	return client, nil
}

func (j jackClient) close()         { C.client_close(j.c) }
func (j jackClient) rate() int      { return plausibleRate(float64(C.client_rate(j.c)), usualRate) }
func (j jackClient) period() int    { return int(atomic.LoadUint32((*uint32)(&j.c.period))) }
func (j jackClient) shutDown() bool { return atomic.LoadInt32((*int32)(&j.c.shut_down)) != 0 }

// setPeriod changes the buffer of the server, and so of all its clients.
func (j jackClient) setPeriod(frames int) error {
	if C.client_set_period(j.c, C.uint32_t(frames)) != 0 {
		return fmt.Errorf("the server refused a buffer of %d frames", frames)
	}
	return nil
}

// activate gives the client its ports, and has it play silence.
func (j jackClient) activate(ports int) error {
	for port := range ports {
		var failed C.int
		withCString(fmt.Sprint("out_", port+1), func(name *C.char) { failed = C.client_add_port(j.c, name) })
		if failed != 0 {
			return errors.New("the server refused a new port")
		}
		if j.host == hostJACK { // scripts and saved connections may know it by PortAudio's name for it
			withCString(fmt.Sprint("PortAudio:out_", port), func(alias *C.char) { C.client_alias_port(j.c, C.int(port), alias) })
		}
	}
	if C.client_activate(j.c) != 0 {
		return errors.New("the server refused a new client")
	}
	return nil
}

func (j jackClient) play(callback *realtime.Callback) {
	C.client_play(j.c, (*C.callback)(callback.Pointer()))
}

// A jackPort is another client's audio input.
type jackPort struct {
	name string
	id   uint64 // tells it from an earlier port of that name
}

// port takes an alias too.
func (j jackClient) port(name string) (port jackPort, latencyFrames int, ok bool) {
	var info C.port_info
	withCString(name, func(name *C.char) { info = C.client_find_port(j.c, name) })
	return jackPort{C.GoString(info.name), uint64(info.id)}, int(info.latency), info.name != nil
}

// inputs lists the names of the graph's audio inputs, or only of those that lead to a socket.
func (j jackClient) inputs(physical bool) (names []string) {
	var only C.int
	if physical {
		only = 1
	}
	list := C.client_inputs(j.c, only)
	if list == nil {
		return nil
	}
	defer C.client_free(j.c, list)
	for name := list; *name != nil; name = (**C.char)(unsafe.Add(unsafe.Pointer(name), unsafe.Sizeof(*name))) {
		names = append(names, C.GoString(*name))
	}
	return names
}

func (j jackClient) connect(port int, input string) (err error) {
	withCString(input, func(name *C.char) {
		if C.client_connect(j.c, C.int(port), name) != 0 {
			err = fmt.Errorf("the server refused a connection to %q", input)
		}
	})
	return err
}

func (j jackClient) disconnect(port int, input string) {
	withCString(input, func(name *C.char) { C.client_disconnect(j.c, C.int(port), name) })
}

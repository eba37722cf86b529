//go:build cgo

package port

/*
#cgo LDFLAGS: -lasound
#include <alsa/asoundlib.h>
*/
import "C"

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"syscall"
	"unsafe"
)

const sequencerPath = "/dev/snd/seq"

// capUMPEndpoint is SNDRV_SEQ_PORT_CAP_UMP_ENDPOINT, which headers before Linux 6.5 lack.
const capUMPEndpoint = 1 << 9

// An address is a port's place in the ALSA sequencer.
type address struct{ client, port uint8 }

func (a address) String() string { return fmt.Sprintf("%d:%d", a.client, a.port) }

func (a address) c() *C.snd_seq_addr_t {
	return &C.snd_seq_addr_t{client: C.uchar(a.client), port: C.uchar(a.port)}
}

// A sequencer is an ALSA client without ports, which asks about and wires others.
type sequencer struct {
	handle       *C.snd_seq_t
	client       *C.snd_seq_client_info_t
	port         *C.snd_seq_port_info_t
	subscription *C.snd_seq_port_subscribe_t
}

// explainNoPorts says what to do about a sequencer that does not open.
func explainNoPorts(err error) error {
	const orPath = "or give --midi the path of a raw MIDI device or FIFO"
	_, deviceFailed := errors.AsType[*fs.PathError](err)
	switch {
	case !deviceFailed:
		return fmt.Errorf("there are no MIDI ports, because the ALSA sequencer does not open: %w", err)
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("there are no MIDI ports, because the ALSA sequencer (%s) is missing: run `sudo modprobe snd-seq`, %s", sequencerPath, orPath)
	case errors.Is(err, fs.ErrPermission):
		return fmt.Errorf("there are no MIDI ports, because you may not open %s: join the audio group, %s", sequencerPath, orPath)
	}
	return fmt.Errorf("there are no MIDI ports (%w): close other MIDI programs, %s", err, orPath)
}

// openClient opens a client that never blocks, for input or for output.
//
//nolint:gocritic // it objects to the pointer checks that cgo generates
func openClient(direction C.int) (*C.snd_seq_t, error) {
	// ALSA would print a failure to open the device, so that is tried here first.
	file, err := os.OpenFile(sequencerPath, os.O_RDWR, 0)
	if err != nil {
		return nil, err
	}
	_ = file.Close() // nothing was written
	name := C.CString("default")
	defer C.free(unsafe.Pointer(name))
	var handle *C.snd_seq_t
	err = alsaError(C.snd_seq_open(&handle, name, direction, C.SND_SEQ_NONBLOCK))
	return handle, err
}

//nolint:gocritic // it objects to the pointer checks that cgo generates
func openSequencer() (*sequencer, error) {
	handle, err := openClient(C.SND_SEQ_OPEN_OUTPUT)
	if err != nil {
		return nil, explainNoPorts(err)
	}
	s := &sequencer{handle: handle}
	if C.snd_seq_client_info_malloc(&s.client) < 0 || C.snd_seq_port_info_malloc(&s.port) < 0 ||
		C.snd_seq_port_subscribe_malloc(&s.subscription) < 0 {
		s.close()
		return nil, syscall.ENOMEM
	}
	return s, nil
}

func (s *sequencer) close() {
	C.snd_seq_port_subscribe_free(s.subscription)
	C.snd_seq_port_info_free(s.port)
	C.snd_seq_client_info_free(s.client)
	C.snd_seq_close(s.handle)
}

// A sequencerPort is a Port with what else ALSA knows of it.
type sequencerPort struct {
	Port
	address  address
	readable bool
}

// ports returns every port of every client but the system's own.
func (s *sequencer) ports() (ports []sequencerPort) {
	C.snd_seq_client_info_set_client(s.client, C.SND_SEQ_CLIENT_SYSTEM)
	for C.snd_seq_query_next_client(s.handle, s.client) >= 0 {
		C.snd_seq_port_info_set_client(s.port, C.snd_seq_client_info_get_client(s.client))
		C.snd_seq_port_info_set_port(s.port, -1)
		for C.snd_seq_query_next_port(s.handle, s.port) >= 0 {
			ports = append(ports, s.describe())
		}
	}
	return ports
}

// describe returns the port that was queried last. Bluetooth keyboards have no
// card, but call their ports hardware.
func (s *sequencer) describe() sequencerPort {
	const readable = C.SND_SEQ_PORT_CAP_READ | C.SND_SEQ_PORT_CAP_SUBS_READ
	at := address{uint8(C.snd_seq_port_info_get_client(s.port)), uint8(C.snd_seq_port_info_get_port(s.port))}
	device := C.GoString(C.snd_seq_client_info_get_name(s.client))
	name := strings.TrimSpace(C.GoString(C.snd_seq_port_info_get_name(s.port)))
	if !strings.HasPrefix(name, device) {
		name = device + ":" + name
	}
	hardware := C.snd_seq_client_info_get_card(s.client) >= 0 ||
		C.snd_seq_port_info_get_type(s.port)&C.SND_SEQ_PORT_TYPE_HARDWARE != 0
	capability := C.snd_seq_port_info_get_capability(s.port)
	return sequencerPort{
		Port:     Port{Name: name, Device: device, Address: at.String(), Hardware: hardware, Merged: capability&capUMPEndpoint != 0},
		address:  at,
		readable: capability&(readable|C.SND_SEQ_PORT_CAP_NO_EXPORT) == readable,
	}
}

func (s *sequencer) subscribe(from, to address) error {
	return alsaError(C.snd_seq_subscribe_port(s.handle, s.route(from, to)))
}

func (s *sequencer) subscribed(from, to address) bool {
	return C.snd_seq_get_port_subscription(s.handle, s.route(from, to)) >= 0
}

func (s *sequencer) route(from, to address) *C.snd_seq_port_subscribe_t {
	C.snd_seq_port_subscribe_set_sender(s.subscription, from.c())
	C.snd_seq_port_subscribe_set_dest(s.subscription, to.c())
	return s.subscription
}

func alsaError(code C.int) error {
	if code < 0 {
		return syscall.Errno(-code)
	}
	return nil
}

//go:build cgo

package port

/*
#include <alsa/asoundlib.h>

typedef struct { void *bytes; unsigned length; } piece;

// cgo cannot reach into a packed union.
static piece sysex_of(const snd_seq_event_t *event) {
	if (!snd_seq_ev_is_variable(event)) return (piece){0};
	return (piece){event->data.ext.ptr, event->data.ext.len};
}
*/
import "C"

import (
	"encoding/binary"
	"errors"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

const (
	// queueEvents is the most that the kernel will hold for a client. Its default
	// is 200, which a burst of controllers can overflow.
	queueEvents = 2000

	// readBytes has room for a full queue. The kernel hands a SysEx over only in
	// one piece, so one that did not fit would block the queue for ever.
	readBytes = (queueEvents + 1) * C.sizeof_snd_seq_event_t

	// longestDecoded is the length of an RPN or NRPN, which is four control changes.
	longestDecoded = 4 * 3
)

// An inlet is an ALSA client with one port, and a goroutine that passes what
// arrives there to a Receiver. Each input has its own, so a flood from one
// device cannot crowd out another's notes.
//
// From start until Close, only that goroutine touches handle and decoder.
type inlet struct {
	handle  *C.snd_seq_t
	decoder *C.snd_midi_event_t
	address address

	stop int           // an eventfd that Close writes to
	done chan struct{} // closed when the goroutine has ended; nil before start
}

// openInlet makes the client and its port. Events wait in the kernel until start.
//
//nolint:gocritic // it objects to the pointer checks that cgo generates
func openInlet(clientName, portName string) (*inlet, error) {
	stop, err := unix.Eventfd(0, unix.EFD_CLOEXEC)
	if err != nil {
		return nil, err
	}
	handle, err := openClient(C.SND_SEQ_OPEN_INPUT)
	if err != nil {
		_ = unix.Close(stop)
		return nil, err
	}
	in := &inlet{handle: handle, stop: stop}
	err = errors.Join(
		alsaError(C.snd_midi_event_new(longestDecoded, &in.decoder)),
		alsaError(C.snd_seq_set_client_pool_input(handle, queueEvents)),
		alsaError(C.snd_seq_set_input_buffer_size(handle, readBytes)),
		in.createPort(clientName, portName),
	)
	if err != nil {
		in.Close()
		return nil, err
	}
	C.snd_midi_event_no_status(in.decoder, 1) // no running status
	return in, nil
}

func (in *inlet) createPort(clientName, portName string) error {
	cClientName, cPortName := C.CString(clientName), C.CString(portName)
	defer C.free(unsafe.Pointer(cClientName))
	defer C.free(unsafe.Pointer(cPortName))
	if err := alsaError(C.snd_seq_set_client_name(in.handle, cClientName)); err != nil {
		return err
	}
	port := C.snd_seq_create_simple_port(in.handle, cPortName,
		C.SND_SEQ_PORT_CAP_WRITE|C.SND_SEQ_PORT_CAP_SUBS_WRITE,
		C.SND_SEQ_PORT_TYPE_MIDI_GENERIC|C.SND_SEQ_PORT_TYPE_APPLICATION)
	in.address = address{uint8(C.snd_seq_client_id(in.handle)), uint8(port)}
	return alsaError(port)
}

func (in *inlet) start(receiver Receiver) {
	in.done = make(chan struct{})
	go func() {
		defer close(in.done)
		in.listen(receiver)
	}()
}

// listen returns when Close asks it to, or the sequencer fails.
func (in *inlet) listen(receiver Receiver) {
	var client C.struct_pollfd
	C.snd_seq_poll_descriptors(in.handle, &client, 1, C.POLLIN)
	waiting := []unix.PollFd{{Fd: int32(in.stop), Events: unix.POLLIN}, {Fd: int32(client.fd), Events: unix.POLLIN}}
	stop := &waiting[0]
	for {
		_, err := unix.Poll(waiting, -1)
		if stop.Revents != 0 {
			return
		}
		if err == nil {
			err = in.readBatch(receiver)
		}
		switch {
		case errors.Is(err, syscall.ENOSPC): // the queue overflowed, and the kernel emptied it
			receiver.Overflowed()
		case err != nil && !errors.Is(err, syscall.EINTR) && !errors.Is(err, syscall.EAGAIN):
			return
		}
	}
}

// readBatch passes on the events of one read from the kernel, except
// ALSA's own notices, which have no MIDI bytes.
//
//nolint:gocritic // it objects to the pointer checks that cgo generates
func (in *inlet) readBatch(receiver Receiver) error {
	var event *C.snd_seq_event_t
	var bytes [longestDecoded]byte
	for more := true; more; more = C.snd_seq_event_input_pending(in.handle, 0) > 0 {
		if err := alsaError(C.snd_seq_event_input(in.handle, &event)); err != nil {
			return err
		}
		if event._type == C.SND_SEQ_EVENT_SYSEX {
			piece := C.sysex_of(event) // a device's may come in several
			receiver.Receive(unsafe.Slice((*byte)(piece.bytes), piece.length))
			continue
		}
		if n := C.snd_midi_event_decode(in.decoder, (*C.uchar)(&bytes[0]), longestDecoded, event); n > 0 {
			receiver.Receive(bytes[:n])
		}
	}
	return nil
}

// Alive reports whether the goroutine is still listening.
func (in *inlet) Alive() bool {
	select {
	case <-in.done:
		return false
	default:
		return true
	}
}

// Close ends the goroutine and removes the client, with all that is wired to it.
func (in *inlet) Close() {
	if in.done != nil {
		_, _ = unix.Write(in.stop, binary.NativeEndian.AppendUint64(nil, 1)) // cannot fail: the counter is at zero
		<-in.done
	}
	_ = unix.Close(in.stop)
	C.snd_midi_event_free(in.decoder)
	C.snd_seq_close(in.handle)
}

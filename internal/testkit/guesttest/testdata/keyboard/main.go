// Keyboard stands in for a device that the guest's USB gadget cannot be: one with
// named ports, or with a MIDI 2.0 endpoint. Its arguments are its name and those
// of its ports. Each line of standard input is a key, which every port plays.
// A number above 127 is instead the length of a SysEx, which is sent as one event.
package main

/*
#cgo LDFLAGS: -lasound
#include <alsa/asoundlib.h>

static void play(snd_seq_t *seq, int port, int key) {
	snd_seq_event_t event = {0};
	snd_seq_ev_set_source(&event, port);
	snd_seq_ev_set_subs(&event);
	snd_seq_ev_set_direct(&event);
	snd_seq_ev_set_noteon(&event, port, key, 100);
	snd_seq_event_output_direct(seq, &event);
}

static void dump(snd_seq_t *seq, int port, int length) {
	unsigned char *bytes = calloc(length, 1);
	bytes[0] = 0xF0;
	bytes[length - 1] = 0xF7;
	snd_seq_event_t event = {0};
	snd_seq_ev_set_source(&event, port);
	snd_seq_ev_set_subs(&event);
	snd_seq_ev_set_direct(&event);
	snd_seq_ev_set_sysex(&event, length, bytes);
	snd_seq_event_output_direct(seq, &event);
	free(bytes);
}
*/
import "C"

import (
	"fmt"
	"log"
	"os"
)

const (
	endpointName   = "MIDI 2.0" // as Linux names it
	capUMPEndpoint = 1 << 9
)

func main() {
	var seq *C.snd_seq_t
	if C.snd_seq_open(&seq, C.CString("default"), C.SND_SEQ_OPEN_OUTPUT, 0) < 0 {
		log.Fatal("no sequencer")
	}
	C.snd_seq_set_client_name(seq, C.CString(os.Args[1]))
	ports := os.Args[2:]
	for _, name := range ports {
		capability := C.uint(C.SND_SEQ_PORT_CAP_READ | C.SND_SEQ_PORT_CAP_SUBS_READ)
		if name == endpointName {
			capability |= capUMPEndpoint
		}
		if C.snd_seq_create_simple_port(seq, C.CString(name), capability, C.SND_SEQ_PORT_TYPE_HARDWARE) < 0 {
			log.Fatal("no port ", name)
		}
	}
	for {
		var key int
		if _, err := fmt.Scan(&key); err != nil {
			return
		}
		for port := range ports { // each on the channel of its number
			if key > 127 {
				C.dump(seq, C.int(port), C.int(key))
			} else {
				C.play(seq, C.int(port), C.int(key))
			}
		}
	}
}

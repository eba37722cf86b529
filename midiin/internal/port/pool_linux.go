//go:build cgo

package port

/*
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <sound/asequencer.h>

// deepen gives the client on fd the largest input queue, if it has this name.
static void deepen(int fd, _GoString_ name) {
	enum { most_events = 2000 };
	struct snd_seq_client_info info = {0};
	if (ioctl(fd, SNDRV_SEQ_IOCTL_CLIENT_ID, &info.client) < 0 ||
	    ioctl(fd, SNDRV_SEQ_IOCTL_GET_CLIENT_INFO, &info) < 0 ||
	    strlen(info.name) != _GoStringLen(name) || memcmp(info.name, _GoStringPtr(name), _GoStringLen(name)) != 0)
		return;
	struct snd_seq_client_pool pool = {.client = info.client};
	if (ioctl(fd, SNDRV_SEQ_IOCTL_GET_CLIENT_POOL, &pool) < 0 || pool.input_pool >= most_events)
		return;
	pool.input_pool = most_events;
	ioctl(fd, SNDRV_SEQ_IOCTL_SET_CLIENT_POOL, &pool);
}
*/
import "C"

import (
	"os"
	"path/filepath"
	"strconv"
)

// deepenQueues enlarges the kernel's queue for this process's clients of a name.
//
// The default holds 200 events, and a burst that overflows it is dropped whole,
// note-offs included. Only a client's own descriptor can change that, and RtMidi
// keeps it private, so it is looked up. On any failure the default stays.
func deepenQueues(client string) {
	const descriptors = "/proc/self/fd"
	entries, _ := os.ReadDir(descriptors)
	for _, entry := range entries {
		target, _ := os.Readlink(filepath.Join(descriptors, entry.Name()))
		if fd, err := strconv.Atoi(entry.Name()); err == nil && target == sequencerPath {
			C.deepen(C.int(fd), client)
		}
	}
}

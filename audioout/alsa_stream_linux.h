#include <alsa/asoundlib.h>
#include <pthread.h>

#include "callback.h"

// An alsa_stream is a thread that writes to one ALSA device. Go reads running atomically.
typedef struct {
	snd_pcm_t *pcm;
	callback *callback;
	int channel_count, frames;
	float **channels, *interleaved;
	snd_pcm_uframes_t buffer_frames; // the device's whole queue
	pthread_t thread;
	int started;
	int32_t running;
} alsa_stream;

// These return 0, or one of ALSA's errors. After an error in alsa_open there is nothing to close.
int alsa_open(alsa_stream *s, const char *device, unsigned rate, unsigned queue_microseconds);
int alsa_start(alsa_stream *s);
void alsa_close(alsa_stream *s);

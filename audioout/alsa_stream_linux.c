#include "alsa_stream_linux.h"

int alsa_open(alsa_stream *s, const char *device, unsigned rate, unsigned queue_microseconds) {
	int error = snd_pcm_open(&s->pcm, device, SND_PCM_STREAM_PLAYBACK, SND_PCM_NONBLOCK); // or a busy card would hang it
	if (error < 0) {
		return error;
	}
	// One block holds the channels' pointers, their samples, and the same interleaved.
	size_t samples = (size_t)s->channel_count * s->frames;
	s->channels = calloc(1, s->channel_count * sizeof(float *) + 2 * samples * sizeof(float));
	snd_pcm_uframes_t period;
	if ((error = s->channels ? snd_pcm_nonblock(s->pcm, 0) : -ENOMEM) < 0 ||
	    (error = snd_pcm_set_params(s->pcm, SND_PCM_FORMAT_FLOAT, SND_PCM_ACCESS_RW_INTERLEAVED, s->channel_count, rate, 0, queue_microseconds)) < 0 ||
	    (error = snd_pcm_get_params(s->pcm, &s->buffer_frames, &period)) < 0) {
		alsa_close(s);
		return error;
	}
	s->interleaved = (float *)(s->channels + s->channel_count);
	for (int c = 0; c < s->channel_count; c++) {
		s->channels[c] = s->interleaved + samples + (size_t)c * s->frames;
	}
	return 0;
}

// write_buffer returns 1 after an underrun, and one of ALSA's errors if the device has gone.
static int write_buffer(alsa_stream *s) {
	for (int c = 0; c < s->channel_count; c++) {
		for (int i = 0; i < s->frames; i++) {
			s->interleaved[i * s->channel_count + c] = s->channels[c][i];
		}
	}
	int underflow = 0;
	for (int done = 0; done < s->frames;) {
		snd_pcm_sframes_t written = snd_pcm_writei(s->pcm, s->interleaved + done * s->channel_count, s->frames - done);
		if (written >= 0) {
			done += written;
		} else if (snd_pcm_recover(s->pcm, written, 1) < 0) {
			return written;
		} else {
			underflow |= written != -EINTR;
		}
	}
	return underflow;
}

static void *play(void *data) {
	alsa_stream *s = data;
	for (int result = 0; result >= 0 && __atomic_load_n(&s->running, __ATOMIC_SEQ_CST); result = write_buffer(s)) {
		s->callback->call(s->callback, s->channels, s->frames, result);
	}
	__atomic_store_n(&s->running, 0, __ATOMIC_SEQ_CST);
	return NULL;
}

int alsa_start(alsa_stream *s) {
	s->running = 1;
	int error = pthread_create(&s->thread, NULL, play, s);
	s->started = error == 0;
	return -error;
}

void alsa_close(alsa_stream *s) {
	__atomic_store_n(&s->running, 0, __ATOMIC_SEQ_CST);
	if (s->started) {
		pthread_join(s->thread, NULL);
	}
	snd_pcm_close(s->pcm);
	free(s->channels);
}

// A JACK client that listens to the port that it is given, and prints a line for each of these:
//
//   ready      it is connected
//   onset NS   a silence has ended, at this time on CLOCK_MONOTONIC
//   quiet      a silence has begun
//   xrun       the server has missed a cycle
//
// A sample's time is when this client got its buffer, plus one period for the buffer before it to
// play out, plus the sample's place in the buffer.
#include <jack/jack.h>
#include <jack/ringbuffer.h>
#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

// A step between two samples is measured, since a DC blocker's tail is slow to reach 0.
static const float SILENT_STEP = 1e-4f;
static const double QUIET_SECONDS = 0.05;
static const long long NS_PER_SECOND = 1000000000, QUIET = 0;

static jack_port_t *input;
static jack_nframes_t rate;
static jack_ringbuffer_t *events; // each is an onset's time, or QUIET
static atomic_int xruns;
static volatile sig_atomic_t ended;

static void report(long long event) { jack_ringbuffer_write(events, (const char *)&event, sizeof event); }

static int process(jack_nframes_t frames, void *unused) {
	static float last;
	static long long silent_frames;
	const long long quiet_frames = QUIET_SECONDS * rate;
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	const float *samples = jack_port_get_buffer(input, frames);
	for (jack_nframes_t i = 0; i < frames; i++) {
		if (fabsf(samples[i] - last) > SILENT_STEP) {
			if (silent_frames >= quiet_frames)
				report(now.tv_sec * NS_PER_SECOND + now.tv_nsec + (frames + i) * NS_PER_SECOND / rate);
			silent_frames = 0;
		} else if (++silent_frames == quiet_frames) {
			report(QUIET);
		}
		last = samples[i];
	}
	return 0;
}

static int count_xrun(void *unused) {
	xruns++;
	return 0;
}

static void end(int unused) { ended = 1; }

int main(int argc, char **argv) {
	jack_client_t *client = argc == 2 ? jack_client_open("probe", JackNoStartServer, NULL) : NULL;
	if (!client) {
		fputs("probe takes the name of a port, on a server that is running\n", stderr);
		return 1;
	}
	rate = jack_get_sample_rate(client);
	events = jack_ringbuffer_create(4096);
	input = jack_port_register(client, "in", JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput, 0);
	jack_set_process_callback(client, process, NULL);
	jack_set_xrun_callback(client, count_xrun, NULL);
	signal(SIGTERM, end);
	if (jack_activate(client) || jack_connect(client, argv[1], jack_port_name(input))) {
		fprintf(stderr, "probe cannot listen to %s\n", argv[1]);
		return 1;
	}

	setlinebuf(stdout);
	puts("ready");
	for (int printed_xruns = 0; !ended; usleep(10000)) {
		for (long long event; jack_ringbuffer_read_space(events) >= sizeof event;) {
			jack_ringbuffer_read(events, (char *)&event, sizeof event);
			if (event == QUIET)
				puts("quiet");
			else
				printf("onset %lld\n", event);
		}
		for (; printed_xruns < xruns; printed_xruns++)
			puts("xrun");
	}
	return jack_client_close(client);
}

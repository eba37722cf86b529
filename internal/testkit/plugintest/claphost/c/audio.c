// The audio thread, which plays one run at a time and keeps its sound and its timing.
#include <errno.h>
#include <math.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "host.h"

enum { MAX_EVENTS = 16384, MAX_BLOCK_FRAMES = 16384 };

typedef struct {
	long frame; // from the start of the run
	union {
		clap_event_header_t header;
		clap_event_midi_t midi;
		clap_event_midi_sysex_t sysex;
		clap_event_param_value_t parameter;
	};
} Event;

// A Block is the record of one call of each plugin. The Go type of that name has the same fields.
typedef struct {
	int64_t frames, call_ns, late_ns, silent_plugins;
} Block;

static pthread_t thread;
static sem_t started, finished;
static atomic_long played;

// These belong to the audio thread during a run, and to the main thread otherwise.
static Run run;
static Event events[MAX_EVENTS];
static int event_count, first_due, end_due; // the block's events are from first_due up to end_due
static float *sound;                        // the first plugin's left channel, and then its right
static Block *blocks;
static long block_count;
static int64_t steady_frames;
static bool rolling;
static double tempo = 120, song_beat;

static uint32_t count_due(const clap_input_events_t *list) { return end_due - first_due; }
static const clap_event_header_t *get_due(const clap_input_events_t *list, uint32_t i) { return &events[first_due + i].header; }
bool discard(const clap_output_events_t *list, const clap_event_header_t *event) { return true; }

static int64_t now_ns(void) {
	struct timespec now;
	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
}

static void sleep_until(int64_t ns) {
	struct timespec end = {ns / 1000000000, ns % 1000000000};
	while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &end, NULL) == EINTR) {}
}

static int64_t length_ns(long frames) { return frames * INT64_C(1000000000) / run.rate; }

// A plugin that misses a block fades out, so only the last quarter counts, and -80 dB is silence.
static bool ends_in_silence(const float *samples, long frames) {
	for (long i = frames * 3 / 4; i < frames; i++)
		if (fabsf(samples[i]) > 1e-4f) return false;
	return true;
}

static clap_event_transport_t transport(void) {
	return (clap_event_transport_t){
		.header = {.size = sizeof(clap_event_transport_t), .type = CLAP_EVENT_TRANSPORT},
		.flags = CLAP_TRANSPORT_HAS_TEMPO | CLAP_TRANSPORT_HAS_BEATS_TIMELINE | CLAP_TRANSPORT_HAS_TIME_SIGNATURE |
		         (rolling ? CLAP_TRANSPORT_IS_PLAYING : 0),
		.song_pos_beats = llround(song_beat * CLAP_BEATTIME_FACTOR),
		.tempo = tempo,
		.tsig_num = 4,
		.tsig_denom = 4,
	};
}

static Block play_block(long start, long frames) {
	for (first_due = end_due; end_due < event_count && events[end_due].frame < start + frames; end_due++)
		events[end_due].header.time = events[end_due].frame - start;

	static float left[MAX_BLOCK_FRAMES], right[MAX_BLOCK_FRAMES];
	clap_event_transport_t position = transport();
	clap_process_t process = {
		.steady_time = steady_frames,
		.frames_count = frames,
		.transport = &position,
		.audio_outputs = &(clap_audio_buffer_t){.data32 = (float *[]){left, right}, .channel_count = 2},
		.audio_outputs_count = 1,
		.in_events = &(clap_input_events_t){.size = count_due, .get = get_due},
		.out_events = &(clap_output_events_t){.try_push = discard},
	};
	Block block = {.frames = frames};
	for (int i = 0; i < plugin_count; i++) {
		// A sample that the plugin does not write stays NaN, which no test accepts.
		for (long j = 0; j < frames; j++) left[j] = right[j] = NAN;
		int64_t called = now_ns();
		if (plugins[i]->process(plugins[i], &process) == CLAP_PROCESS_ERROR) fail("a block failed");
		block.call_ns += now_ns() - called;
		block.silent_plugins += ends_in_silence(left, frames);
		if (i == 0) {
			memcpy(sound + start, left, frames * sizeof(float));
			memcpy(sound + run.frames + start, right, frames * sizeof(float));
		}
	}
	steady_frames += frames;
	if (rolling) song_beat += frames * tempo / 60 / run.rate;
	return block;
}

static void play_run(void) {
	for (int i = 0; i < plugin_count; i++)
		if (!plugins[i]->start_processing(plugins[i])) fail("the plugin will not start processing");
	int64_t began = now_ns();
	while (played < run.frames) {
		long frames = run.sizes[block_count % run.size_count];
		if (frames > run.frames - played) frames = run.frames - played;
		Block block = play_block(played, frames);
		played += frames;
		int64_t due = began + length_ns(played);
		block.late_ns = now_ns() - due;
		blocks[block_count++] = block;
		if (run.live) sleep_until(due);
	}
	for (int i = 0; i < plugin_count; i++) plugins[i]->stop_processing(plugins[i]);
}

static void *play_runs(void *unused) {
	on_audio_thread = true;
	for (;;) {
		while (sem_wait(&started)) {}
		play_run();
		sem_post(&finished);
	}
	return NULL;
}

void start_audio_thread(void) {
	if (sem_init(&started, 0, 0) || sem_init(&finished, 0, 0) || pthread_create(&thread, NULL, play_runs, NULL))
		fail("cannot start the audio thread");
}

bool set_priority(int level) { return !pthread_setschedparam(thread, SCHED_FIFO, &(struct sched_param){level}); }

void set_transport(bool playing, double bpm, double beat) {
	rolling = playing;
	tempo = bpm;
	song_beat = beat;
}

// add keeps the events in order of time, and those of one frame in the order given.
static void add(Event event) {
	if (event_count == MAX_EVENTS) fail("too many events");
	int i = event_count++;
	for (; i > 0 && events[i - 1].frame > event.frame; i--) events[i] = events[i - 1];
	events[i] = event;
}

void add_midi(long frame, uint8_t status, uint8_t data1, uint8_t data2) {
	clap_event_header_t header = {.size = sizeof(clap_event_midi_t), .type = CLAP_EVENT_MIDI};
	add((Event){frame, .midi = {header, .data = {status, data1, data2}}});
}

void add_sysex(long frame, const uint8_t *bytes, uint32_t size) {
	clap_event_header_t header = {.size = sizeof(clap_event_midi_sysex_t), .type = CLAP_EVENT_MIDI_SYSEX};
	add((Event){frame, .sysex = {header, .buffer = bytes, .size = size}});
}

void add_parameter(long frame, clap_id id, double value) {
	clap_event_header_t header = {.size = sizeof(clap_event_param_value_t), .type = CLAP_EVENT_PARAM_VALUE};
	add((Event){frame, .parameter = {header, id, .note_id = -1, .port_index = -1, .channel = -1, .key = -1, .value = value}});
}

void start_run(Run next) {
	if (next.size_count == 0) fail("a run needs the size of its blocks");
	for (int i = 0; i < next.size_count; i++)
		if (next.sizes[i] < 1 || next.sizes[i] > MAX_BLOCK_FRAMES) fail("a block's size is out of range");
	run = next;
	sound = calloc(2 * run.frames, sizeof *sound);
	blocks = calloc(run.frames, sizeof *blocks);
	if (!sound || !blocks) fail("the run is too long");
	played = block_count = end_due = 0;
	sem_post(&started);
}

long frames_played(void) { return played; }

static void write_file(const char *path, const void *items, size_t size, size_t count) {
	FILE *file = fopen(path, "we");
	if (!file || fwrite(items, size, count, file) != count || fclose(file)) fail("cannot write a run's results");
}

void finish_run(const char *sound_path, const char *blocks_path) {
	while (sem_wait(&finished)) {}
	write_file(sound_path, sound, sizeof *sound, 2 * run.frames);
	write_file(blocks_path, blocks, sizeof *blocks, block_count);
	free(sound);
	free(blocks);
	event_count = 0;
}

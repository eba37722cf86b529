// What the host's three files share.
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

#include <clap/plugin.h>

enum { MAX_PLUGINS = 64, MAX_SIZES = 64 };

// host.c. The main thread changes the plugins only between runs.
extern const clap_plugin_t *plugins[MAX_PLUGINS];
extern int plugin_count;
_Noreturn void fail(const char *why);

// A Run is a stretch of blocks that every plugin plays.
typedef struct {
	bool live; // each block waits for its time, as on a sound card
	long rate, frames;
	long sizes[MAX_SIZES], size_count; // the blocks' frames, taken in turn
} Run;

// audio.c. These are for the main thread, and only the last two may be called during a run.
void start_audio_thread(void);
bool set_priority(int level);
void set_transport(bool playing, double bpm, double beat);
void add_midi(long frame, uint8_t status, uint8_t data1, uint8_t data2);
void add_sysex(long frame, const uint8_t *bytes, uint32_t size);
void add_parameter(long frame, clap_id id, double value);
void start_run(Run run);
long frames_played(void);
void finish_run(const char *sound_path, const char *blocks_path);

// discard is where a plugin's own events go.
bool discard(const clap_output_events_t *list, const clap_event_header_t *event);

// heap.c.
extern _Thread_local bool on_audio_thread;
extern atomic_long heap_bytes, audio_heap_calls, other_heap_calls;

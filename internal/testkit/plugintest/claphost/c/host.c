// A small CLAP host. It reads a command from each line of its input, and answers with one line.
// The table at the end lists them. A failure ends it, with a message on standard error.
// Data passes through the files "state", "sound" and "blocks" in its working folder.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <clap/entry.h>
#include <clap/ext/latency.h>
#include <clap/ext/params.h>
#include <clap/ext/state.h>
#include <clap/plugin-factory.h>

#include "host.h"

const clap_plugin_t *plugins[MAX_PLUGINS];
int plugin_count;

static void *library;
static const clap_plugin_entry_t *entry;
static const clap_plugin_factory_t *factory;
static long rate;
static atomic_bool callback_wanted;

static char *arguments; // what is left of the command's line
static FILE *answer;

void fail(const char *why) {
	fprintf(stderr, "host: %s\n", why);
	_exit(1);
}

static double number(void) { return strtod(arguments, &arguments); }

// What the host offers a plugin.

static void ignore(const clap_host_t *host) {}
static void request_callback(const clap_host_t *host) { callback_wanted = true; }

static const void *get_extension(const clap_host_t *host, const char *id) {
	static const clap_host_latency_t latency = {.changed = ignore};
	return strcmp(id, CLAP_EXT_LATENCY) ? NULL : &latency;
}

static const clap_host_t host = {
	.clap_version = CLAP_VERSION_INIT,
	.name = "Sideband's test host",
	.version = "1",
	.get_extension = get_extension,
	.request_restart = ignore,
	.request_process = ignore,
	.request_callback = request_callback,
};

static int64_t read_stream(const clap_istream_t *stream, void *bytes, uint64_t size) { return fread(bytes, 1, size, stream->ctx); }
static int64_t write_stream(const clap_ostream_t *stream, const void *bytes, uint64_t size) { return fwrite(bytes, 1, size, stream->ctx); }

// The library and its instances.

static void load(void) {
	library = dlopen(arguments, RTLD_NOW | RTLD_LOCAL);
	if (!library) fail(dlerror());
	entry = dlsym(library, "clap_entry");
	if (!entry || !entry->init(arguments)) fail("the library has no entry that works");
	factory = entry->get_factory(CLAP_PLUGIN_FACTORY_ID);
	if (!factory || factory->get_plugin_count(factory) != 1) fail("the library does not hold one plugin");
	const clap_plugin_descriptor_t *descriptor = factory->get_plugin_descriptor(factory, 0);
	fprintf(answer, "%s %s", descriptor->id, descriptor->name);
}

static void unload(void) {
	entry->deinit();
	if (dlclose(library)) fail(dlerror());
}

static void create(void) {
	if (plugin_count == MAX_PLUGINS) fail("too many instances");
	const clap_plugin_t *plugin = factory->create_plugin(factory, &host, factory->get_plugin_descriptor(factory, 0)->id);
	if (!plugin || !plugin->init(plugin)) fail("cannot create the plugin");
	plugins[plugin_count++] = plugin;
}

static void destroy(void) {
	for (int i = 0; i < plugin_count; i++) plugins[i]->destroy(plugins[i]);
	plugin_count = 0;
}

static void activate(void) {
	rate = number();
	uint32_t max_frames = number();
	for (int i = 0; i < plugin_count; i++)
		if (!plugins[i]->activate(plugins[i], rate, 1, max_frames)) fail("cannot activate the plugin");
}

static void reset(void) {
	for (int i = 0; i < plugin_count; i++) plugins[i]->reset(plugins[i]);
}

static void deactivate(void) {
	for (int i = 0; i < plugin_count; i++) plugins[i]->deactivate(plugins[i]);
}

// The first instance's extensions.

static const void *extension(const char *id) {
	const void *found = plugin_count ? plugins[0]->get_extension(plugins[0], id) : NULL;
	if (!found) fail("no plugin has that extension");
	return found;
}

// The framework's headers lack this extension.
static void offline(void) {
	const struct {
		bool (*has_hard_realtime_requirement)(const clap_plugin_t *);
		bool (*set)(const clap_plugin_t *, int32_t mode);
	} *render = extension("clap.render");
	if (render->has_hard_realtime_requirement(plugins[0]) || !render->set(plugins[0], number())) fail("the plugin refuses the mode");
}

static void latency(void) {
	const clap_plugin_latency_t *latency = extension(CLAP_EXT_LATENCY);
	fprintf(answer, "%u", latency->get(plugins[0]));
}

static void describe(void) {
	const clap_plugin_params_t *params = extension(CLAP_EXT_PARAMS);
	uint32_t index = number();
	if (index >= params->count(plugins[0])) return;
	clap_param_info_t info;
	double value;
	if (!params->get_info(plugins[0], index, &info) || !params->get_value(plugins[0], info.id, &value)) fail("cannot read the parameter");
	fprintf(answer, "%u \"%s\" \"%s\" %g %g %g %g", info.id, info.module, info.name, info.min_value, info.max_value, info.default_value, value);
}

static uint32_t count_one(const clap_input_events_t *list) { return 1; }
static const clap_event_header_t *get_one(const clap_input_events_t *list, uint32_t i) { return list->ctx; }

static void flush(void) {
	const clap_plugin_params_t *params = extension(CLAP_EXT_PARAMS);
	clap_event_param_value_t move = {.header = {.size = sizeof move, .type = CLAP_EVENT_PARAM_VALUE}, .param_id = number()};
	move.value = number();
	params->flush(plugins[0], &(clap_input_events_t){&move, count_one, get_one}, &(clap_output_events_t){.try_push = discard});
}

static void save(void) {
	const clap_plugin_state_t *state = extension(CLAP_EXT_STATE);
	FILE *file = fopen("state", "we");
	if (!file || !state->save(plugins[0], &(clap_ostream_t){file, write_stream}) || fclose(file)) fail("cannot save the state");
}

static void restore(void) {
	const clap_plugin_state_t *state = extension(CLAP_EXT_STATE);
	FILE *file = fopen("state", "re");
	if (!file || !state->load(plugins[0], &(clap_istream_t){file, read_stream}) || fclose(file)) fail("cannot restore the state");
}

// Playing.

static void priority(void) { fprintf(answer, "%d", set_priority(number())); }

static void transport(void) {
	bool playing = number();
	double bpm = number();
	set_transport(playing, bpm, number());
}

static void midi(void) {
	long frame = number();
	uint8_t status = number();
	uint8_t data1 = number();
	add_midi(frame, status, data1, number());
}

static void sysex(void) {
	static uint8_t room[4096];
	static size_t used;
	long frame = number();
	uint32_t size = number();
	if (size > sizeof room - used) fail("there is no room for more SysEx");
	add_sysex(frame, room + used, size);
	while (size-- > 0) room[used++] = number();
}

static void automate(void) {
	long frame = number();
	clap_id id = number();
	add_parameter(frame, id, number());
}

static void start(void) {
	Run run = {.rate = rate};
	run.live = number();
	run.frames = number();
	while (*arguments && run.size_count < MAX_SIZES) run.sizes[run.size_count++] = number();
	start_run(run);
}

static void progress(void) { fprintf(answer, "%ld", frames_played()); }
static void finish(void) { finish_run("sound", "blocks"); }

// The process.

static void heap(void) { fprintf(answer, "%ld %ld %ld", (long)heap_bytes, (long)audio_heap_calls, (long)other_heap_calls); }

// hold gives the file a high number, where no descriptor that a plugin passes on will replace it.
static void hold(void) {
	int file = open(arguments, O_RDONLY);
	if (file < 0 || fcntl(file, F_DUPFD, 100) < 0 || close(file)) fail("cannot hold the file");
}

static const struct {
	const char *name;
	void (*obey)(void);
} commands[] = {
	{"load", load},             // PATH: opens the library, and answers with its plugin's ID and name
	{"unload", unload},         // closes it
	{"create", create},         // adds an instance
	{"destroy", destroy},       // destroys them all
	{"activate", activate},     // RATE MAX_FRAMES
	{"deactivate", deactivate}, //
	{"reset", reset},           // asks them to end their sound, between runs
	{"offline", offline},       // 1 or 0: says whether the host is exporting
	{"latency", latency},       // answers in frames
	{"describe", describe},     // INDEX: answers ID "MODULE" "NAME" MIN MAX DEFAULT VALUE, or nothing past the last
	{"flush", flush},           // ID VALUE: moves a parameter of an instance that is not active
	{"save", save},             // writes "state"
	{"restore", restore},       // reads "state"
	{"priority", priority},     // LEVEL: makes the audio thread real-time, and answers 1 if it may
	{"transport", transport},   // PLAYING BPM BEAT
	{"midi", midi},             // FRAME STATUS DATA1 DATA2: adds a message to the next run
	{"sysex", sysex},           // FRAME SIZE BYTE...: the same for a SysEx
	{"automate", automate},     // FRAME ID VALUE: adds a parameter's move to the next run
	{"start", start},           // LIVE FRAMES SIZE...: starts a run, and answers at once
	{"progress", progress},     // answers with the frames that the run has played
	{"finish", finish},         // waits for the run's end, and writes "sound" and "blocks"
	{"heap", heap},             // answers BYTES AUDIO_THREAD_CALLS OTHER_CALLS
	{"hold", hold},             // PATH: keeps a file open without close-on-exec, as a DAW may its sound card
};

static void obey(char *line) {
	arguments = line;
	const char *name = strsep(&arguments, " ");
	if (!arguments) arguments = "";
	for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
		if (strcmp(name, commands[i].name)) continue;
		commands[i].obey();
		return;
	}
	fail("unknown command");
}

int main(void) {
	// The commands and answers move to descriptors of their own, which a plugin and its children cannot disturb.
	FILE *script = fdopen(fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0), "r");
	answer = fdopen(fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0), "w");
	if (!script || !answer || !freopen("/dev/null", "r", stdin) || dup2(STDERR_FILENO, STDOUT_FILENO) < 0) fail("cannot set up its streams");
	start_audio_thread();

	for (char line[4096]; fgets(line, sizeof line, script);) {
		line[strcspn(line, "\n")] = 0;
		obey(line);
		if (atomic_exchange(&callback_wanted, false))
			for (int i = 0; i < plugin_count; i++) plugins[i]->on_main_thread(plugins[i]);
		fputc('\n', answer);
		fflush(answer);
	}
	_exit(0); // exit would run a plugin's destructors while a run may still be playing
}

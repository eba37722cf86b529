// Plays setBfree's LV2 plugin offline.
//
//   host PLUGIN.so RATE FRAMES STATE < events > samples
//
// STATE is the plugin's saved state. Each line of the input is a frame and the three bytes of a
// MIDI message, in order of time. The output is stereo frames of native 32-bit floats.
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <lv2/atom/util.h>
#include <lv2/midi/midi.h>
#include <lv2/state/state.h>
#include <lv2/urid/urid.h>
#include <lv2/worker/worker.h>

// setBfree works in blocks of this many frames, and acts on messages between them.
enum { BLOCK = 128 };

// The plugin's ports, from b_synth.ttl.
enum { CONTROL, NOTIFY, LEFT, RIGHT };

typedef struct {
	LV2_Atom_Sequence sequence;
	char room[262144];
} Port;

static void fail(const char *why) {
	fprintf(stderr, "%s\n", why);
	exit(1);
}

static LV2_URID map_uri(LV2_URID_Map_Handle handle, const char *uri) {
	static char *known[256];
	for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
		if (!known[i]) known[i] = strdup(uri);
		if (!strcmp(known[i], uri)) return i + 1;
	}
	return 0;
}

// The only work that the plugin asks for here is to free memory, which the exit does as well.
static LV2_Worker_Status skip_work(LV2_Worker_Schedule_Handle handle, uint32_t size, const void *data) {
	return LV2_WORKER_SUCCESS;
}

static const void *retrieve(LV2_State_Handle state, uint32_t key, size_t *size, uint32_t *type, uint32_t *flags) {
	*size = strlen(state) + 1;
	*type = map_uri(NULL, LV2_ATOM__String);
	*flags = LV2_STATE_IS_POD;
	return state;
}

// read_events fills the port with the messages that are due before a frame.
static void read_events(Port *port, long end) {
	static struct {
		LV2_Atom_Event event;
		uint8_t bytes[3];
	} next;
	static long frame = -1; // of the message in next, or -1 if none is waiting

	port->sequence.atom.type = map_uri(NULL, LV2_ATOM__Sequence);
	lv2_atom_sequence_clear(&port->sequence);
	next.event.body = (LV2_Atom){sizeof next.bytes, map_uri(NULL, LV2_MIDI__MidiEvent)};
	while (frame >= 0 || scanf("%ld %hhu %hhu %hhu", &frame, &next.bytes[0], &next.bytes[1], &next.bytes[2]) == 4) {
		if (frame >= end) return;
		lv2_atom_sequence_append_event(&port->sequence, sizeof port->room, &next.event);
		frame = -1;
	}
}

int main(int argc, char **argv) {
	if (argc != 5) fail("usage: host PLUGIN.so RATE FRAMES STATE");
	void *library = dlopen(argv[1], RTLD_NOW);
	LV2_Descriptor_Function describe = library ? (LV2_Descriptor_Function)dlsym(library, "lv2_descriptor") : NULL;
	if (!describe) fail(dlerror());
	const LV2_Descriptor *plugin = describe(0);
	if (!plugin || strcmp(plugin->URI, "http://gareus.org/oss/lv2/b_synth")) fail("the plugin is not setBfree's organ");

	LV2_URID_Map map = {NULL, map_uri};
	LV2_Worker_Schedule schedule = {NULL, skip_work};
	const LV2_Feature *features[] = {&(LV2_Feature){LV2_URID__map, &map}, &(LV2_Feature){LV2_WORKER__schedule, &schedule}, NULL};
	LV2_Handle organ = plugin->instantiate(plugin, atof(argv[2]), "", features);
	if (!organ) fail("the plugin did not start");

	// The plugin has seeded its key clicks from the clock. Restoring a state makes them again.
	srand(1);
	const LV2_State_Interface *state = plugin->extension_data(LV2_STATE__interface);
	if (state->restore(organ, retrieve, argv[4], 0, features) != LV2_STATE_SUCCESS) fail("the plugin refused its state");

	static Port control, notify;
	float left[BLOCK], right[BLOCK];
	plugin->connect_port(organ, CONTROL, &control);
	plugin->connect_port(organ, NOTIFY, &notify);
	plugin->connect_port(organ, LEFT, left);
	plugin->connect_port(organ, RIGHT, right);
	if (plugin->activate) plugin->activate(organ);

	// The state takes effect after one block, which is run before frame 0.
	for (long frame = -BLOCK, frames = atol(argv[3]); frame < frames; frame += BLOCK) {
		read_events(&control, frame + BLOCK);
		notify.sequence.atom.size = sizeof notify.room;
		plugin->run(organ, BLOCK);
		for (int i = 0; frame >= 0 && i < BLOCK && frame + i < frames; i++) {
			fwrite((float[]){left[i], right[i]}, sizeof(float), 2, stdout);
		}
	}
	return fflush(stdout) != 0;
}

// A CLAP plugin that plays silence: the least that a block can cost.
#include <string.h>

#include <clap/entry.h>
#include <clap/plugin-factory.h>

static const clap_plugin_descriptor_t descriptor = {.clap_version = CLAP_VERSION_INIT, .id = "empty", .name = "Empty"};

static bool agree(const clap_plugin_t *plugin) { return true; }
static void ignore(const clap_plugin_t *plugin) {}
static bool activate(const clap_plugin_t *plugin, double rate, uint32_t min_frames, uint32_t max_frames) { return true; }
static const void *get_extension(const clap_plugin_t *plugin, const char *id) { return NULL; }

static clap_process_status process(const clap_plugin_t *plugin, const clap_process_t *block) {
	for (int side = 0; side < 2; side++) memset(block->audio_outputs->data32[side], 0, block->frames_count * sizeof(float));
	return CLAP_PROCESS_CONTINUE;
}

static const clap_plugin_t plugin = {
	.desc = &descriptor,
	.init = agree,
	.destroy = ignore,
	.activate = activate,
	.deactivate = ignore,
	.start_processing = agree,
	.stop_processing = ignore,
	.reset = ignore,
	.process = process,
	.get_extension = get_extension,
	.on_main_thread = ignore,
};

static uint32_t count(const clap_plugin_factory_t *factory) { return 1; }
static const clap_plugin_descriptor_t *describe(const clap_plugin_factory_t *factory, uint32_t index) { return &descriptor; }
static const clap_plugin_t *create(const clap_plugin_factory_t *factory, const clap_host_t *host, const char *id) { return &plugin; }
static const clap_plugin_factory_t factory = {count, describe, create};

static bool init(const char *path) { return true; }
static void deinit(void) {}
static const void *get_factory(const char *id) { return strcmp(id, CLAP_PLUGIN_FACTORY_ID) ? NULL : &factory; }
const clap_plugin_entry_t clap_entry = {CLAP_VERSION_INIT, init, deinit, get_factory};

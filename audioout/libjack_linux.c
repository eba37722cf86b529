#define _GNU_SOURCE
#include "libjack_linux.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#ifndef RTLD_DEEPBIND // musl has none
#define RTLD_DEEPBIND 0
#endif

// These are as in <jack/types.h>.
enum { no_start_server = 0x01, port_is_input = 0x01, port_is_output = 0x02, port_is_physical = 0x04, playback_latency = 1 };
static const char audio_type[] = "32 bit float mono audio";
typedef struct {
	uint32_t min, max;
} latency_range;

// Each is F(result, name without jack_, parameters), as in <jack/jack.h>.
#define FUNCTIONS(F)                                                                              \
	F(void *, client_open, (const char *, int, int *, ...))                                       \
	F(int, client_close, (void *))                                                                \
	F(int, activate, (void *))                                                                    \
	F(uint32_t, get_sample_rate, (void *))                                                        \
	F(int, set_buffer_size, (void *, uint32_t))                                                   \
	F(uint32_t, last_frame_time, (void *))                                                        \
	F(int, set_process_callback, (void *, int (*)(uint32_t, void *), void *))                     \
	F(int, set_xrun_callback, (void *, int (*)(void *), void *))                                  \
	F(void, on_shutdown, (void *, void (*)(void *), void *))                                      \
	F(void *, port_register, (void *, const char *, const char *, unsigned long, unsigned long))  \
	F(int, port_set_alias, (void *, const char *))                                                \
	F(void *, port_get_buffer, (void *, uint32_t))                                                \
	F(void *, port_by_name, (void *, const char *))                                               \
	F(const char *, port_name, (void *))                                                          \
	F(uint64_t, port_uuid, (void *))                                                              \
	F(void, port_get_latency_range, (void *, int, latency_range *))                               \
	F(const char **, get_ports, (void *, const char *, const char *, unsigned long))              \
	F(void, free, (void *))                                                                       \
	F(int, connect, (void *, const char *, const char *))                                         \
	F(int, disconnect, (void *, const char *, const char *))

struct libjack {
#define DECLARE(result, name, parameters) result(*name) parameters;
	FUNCTIONS(DECLARE)
	const char *(*get_version_string)(void); // JACK 1 has none
};

const libjack *libjack_load(const char *path) {
	// With DEEPBIND a library calls its own functions, and not those of the libjack that PortAudio links.
	void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_DEEPBIND);
	libjack *jack = library ? malloc(sizeof *jack) : NULL;
	int complete = jack != NULL;
#define FIND(result, name, parameters) complete = complete && (jack->name = dlsym(library, "jack_" #name));
	FUNCTIONS(FIND)
	if (!complete) {
		free(jack);
		return NULL;
	}
	jack->get_version_string = dlsym(library, "jack_get_version_string");
	return jack;
}

const char *libjack_version(const libjack *jack) { return jack->get_version_string ? jack->get_version_string() : ""; }

client *client_open(const libjack *jack, const char *name) {
	int status;
	client *c = calloc(1, sizeof *c);
	if (c == NULL || (c->handle = jack->client_open(name, no_start_server, &status)) == NULL) {
		free(c);
		return NULL;
	}
	c->jack = jack;
	return c;
}

void client_close(client *c) {
	c->jack->client_close(c->handle);
	free(c);
}

uint32_t client_rate(client *c) { return c->jack->get_sample_rate(c->handle); }

int client_set_period(client *c, uint32_t frames) { return c->jack->set_buffer_size(c->handle, frames); }

int client_add_port(client *c, const char *name) {
	void *port = c->port_count < most_ports ? c->jack->port_register(c->handle, name, audio_type, port_is_output, 0) : NULL;
	if (port == NULL) {
		return -1;
	}
	c->ports[c->port_count++] = port;
	return 0;
}

void client_alias_port(client *c, int port, const char *alias) { c->jack->port_set_alias(c->ports[port], alias); }

// missed_cycle reports whether the server has gone on without this client since the last call.
static int missed_cycle(client *c, uint32_t frames) {
	int missed = __atomic_exchange_n(&c->late, 0, __ATOMIC_SEQ_CST);
	if (c->counts_frames) {
		uint32_t frame = c->jack->last_frame_time(c->handle);
		missed = frame != c->next_frame;
		c->next_frame = frame + frames;
	}
	return missed;
}

static int on_cycle(uint32_t frames, void *data) {
	client *c = data;
	float *channels[most_ports];
	for (int i = 0; i < c->port_count; i++) {
		if ((channels[i] = c->jack->port_get_buffer(c->ports[i], frames)) == NULL) {
			return 0;
		}
	}
	int missed = missed_cycle(c, frames);
	callback *callback = __atomic_load_n(&c->callback, __ATOMIC_SEQ_CST);
	if (callback != NULL && frames > 0) {
		callback->call(callback, channels, frames, missed);
	} else {
		for (int i = 0; i < c->port_count; i++) {
			memset(channels[i], 0, frames * sizeof(float));
		}
	}
	__atomic_store_n(&c->period, frames, __ATOMIC_SEQ_CST);
	return 0;
}

static int on_xrun(void *data) {
	__atomic_store_n(&((client *)data)->late, 1, __ATOMIC_SEQ_CST);
	return 0;
}

static void on_shutdown(void *data) { __atomic_store_n(&((client *)data)->shut_down, 1, __ATOMIC_SEQ_CST); }

int client_activate(client *c) {
	c->jack->set_xrun_callback(c->handle, on_xrun, c);
	c->jack->on_shutdown(c->handle, on_shutdown, c);
	return c->jack->set_process_callback(c->handle, on_cycle, c) || c->jack->activate(c->handle);
}

void client_play(client *c, callback *callback) { __atomic_store_n(&c->callback, callback, __ATOMIC_SEQ_CST); }

const char **client_inputs(client *c, int physical) {
	return c->jack->get_ports(c->handle, NULL, audio_type, port_is_input | (physical ? port_is_physical : 0));
}

void client_free(client *c, const char **names) { c->jack->free(names); }

port_info client_find_port(client *c, const char *name) {
	void *port = c->jack->port_by_name(c->handle, name);
	if (port == NULL) {
		return (port_info){0};
	}
	latency_range latency = {0};
	c->jack->port_get_latency_range(port, playback_latency, &latency);
	return (port_info){c->jack->port_name(port), c->jack->port_uuid(port), latency.max};
}

int client_connect(client *c, int port, const char *input) {
	int result = c->jack->connect(c->handle, c->jack->port_name(c->ports[port]), input);
	return abs(result) == EEXIST ? 0 : result;
}

void client_disconnect(client *c, int port, const char *input) {
	c->jack->disconnect(c->handle, c->jack->port_name(c->ports[port]), input);
}

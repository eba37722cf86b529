// As much of JACK's client interface as a player needs. The library is loaded at run time,
// because there are two: JACK's own, and PipeWire's. A machine may have either, both or neither.

#include <stdint.h>

#include "callback.h"

enum { most_ports = 256 };

typedef struct libjack libjack;

// A client is a connection to a server. Go reads the last two fields atomically.
typedef struct client {
	const libjack *jack;
	void *handle;
	void *ports[most_ports];
	int port_count;

	callback *callback;  // silence is played until it is set
	int32_t late;        // a cycle was missed since the last one played
	int counts_frames;   // the server's clock shows missed cycles
	uint32_t next_frame; // on that clock

	uint32_t period; // in frames; 0 until the first cycle
	int32_t shut_down;
} client;

// libjack_load returns NULL if there is no such library, or it lacks a function.
const libjack *libjack_load(const char *path);
const char *libjack_version(const libjack *jack);

// client_open returns NULL if no server is running.
client *client_open(const libjack *jack, const char *name);
void client_close(client *c);
uint32_t client_rate(client *c);
// client_set_period changes the buffer of the server, and so of all its clients.
int client_set_period(client *c, uint32_t frames);
int client_add_port(client *c, const char *name);
void client_alias_port(client *c, int port, const char *alias);
int client_activate(client *c);
void client_play(client *c, callback *callback);

// client_inputs lists the graph's audio inputs, or only its physical ones. It may return NULL.
const char **client_inputs(client *c, int physical);
void client_free(client *c, const char **names);

// A port_info describes another client's port. Its name is NULL if there is no such port.
typedef struct {
	const char *name; // the real one, if an alias was asked for
	uint64_t id;
	uint32_t latency; // in frames, to the socket
} port_info;

port_info client_find_port(client *c, const char *name);
int client_connect(client *c, int port, const char *input);
void client_disconnect(client *c, int port, const char *input);

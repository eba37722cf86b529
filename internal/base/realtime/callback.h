#ifndef SIDEBAND_CALLBACK_H
#define SIDEBAND_CALLBACK_H

#include <stdint.h>

// A rest is a realtime.Rest.
typedef struct {
	int32_t allowed_frames, passed_frames;
} rest;

// A callback is the C side of a realtime.Callback. A driver uses only call.
typedef struct callback {
	// call has one buffer written to each channel. underflow says that the last one came late.
	void (*call)(struct callback *self, float *const *channels, int frames, int underflow);

	uintptr_t handle; // of the Callback
	int rate, channel_count;

	// The buffer that is being written.
	float *const *channels;
	int frames, underflow;

	// The rest is used on Linux only.

	int32_t thread; // the driver's, once it has called
	rest *rest;

	// Handing over to a worker: see worker_linux.go.
	int32_t worker;   // its thread, or 0
	int worker_cpu;   // the one core that it may run on, counted from 1
	uint32_t calls;   // changes whenever the worker has cause to wake
	uint32_t turn;    // counts the buffers handed over
	uint32_t busy[2]; // the worker owns busy[turn % 2] until it has written that turn's buffer

	// Watching for a thread that leaves no time to others: see callback_linux.c.
	int64_t window_start_ns, window_busy_ns, window_frames;
	int32_t demotions;
} callback;

void callback_call(callback *c, float *const *channels, int frames, int underflow);

#endif

//go:build !linux

#include "_cgo_export.h"

void callback_call(callback *c, float *const *channels, int frames, int underflow) {
	c->channels = channels;
	c->frames = frames;
	c->underflow = underflow;
	fillDirectly(c->handle);
}

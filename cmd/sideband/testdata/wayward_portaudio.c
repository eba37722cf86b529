// Preloaded, this makes the installed PortAudio misbehave as newer ones do, and worse.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <math.h>
#include <portaudio.h>
#include <stdlib.h>

#define REAL(name) ((__typeof__(&name))dlsym(RTLD_NEXT, #name))

PaError Pa_Initialize(void) { return getenv("REFUSE_TO_START") ? paInternalError : REAL(Pa_Initialize)(); }

const PaHostApiInfo *Pa_GetHostApiInfo(PaHostApiIndex index) {
	static PaHostApiInfo info;
	info = *REAL(Pa_GetHostApiInfo)(index);
	info.type = 18;
	info.name = "New\033[2J";
	return &info;
}

const PaDeviceInfo *Pa_GetDeviceInfo(PaDeviceIndex index) {
	static PaDeviceInfo info;
	info = *REAL(Pa_GetDeviceInfo)(index);
	info.name = NULL;
	info.defaultSampleRate = NAN;
	info.defaultLowOutputLatency = 89478.48;
	return &info;
}

const PaStreamInfo *Pa_GetStreamInfo(PaStream *stream) {
	static PaStreamInfo info = {.outputLatency = 89478.48, .sampleRate = -1};
	return &info;
}

#include "webkit_linux.h"

#include <dlfcn.h>
#include <signal.h>
#include <stddef.h>

struct webkit webkit;

bool webkit_load(const char *library) {
	// JavaScriptCore takes this signal, and complains if Go has a handler for it.
	signal(SIGUSR1, SIG_DFL);
	// dlsym also searches the libraries that this one links: GTK, GLib and Xlib.
	void *handle = dlopen(library, RTLD_NOW | RTLD_GLOBAL);
	bool complete = handle != NULL;
#define FIND(result, name, parameters) complete = complete && (webkit.name = dlsym(handle, #name));
	WEBKIT_FUNCTIONS(FIND)
	return complete;
}

void webkit_connect(void *object, const char *signal, callback handler) {
	webkit.g_signal_connect_data(object, signal, handler, NULL, NULL, 0);
}

#include "view_linux.h"

#include <math.h>
#include <stddef.h>
#include <stdint.h>

#include "focus_linux.h"
#include "page_linux.h"
#include "webkit_linux.h"

// plug is the GtkPlug that holds page, the web view. It is NULL once it has been destroyed.
static void *plug, *page;

// zoom_for undoes as much of the desktop's magnification as keeps the page at its full size. Hosts give the window
// the same pixels on every screen, so on a dense one the editor starts small, and grows with the window.
static double zoom_for(int width, int height) {
	const double full_width = 1100, full_height = 700, plain_dpi = 96;
	double magnification = fmax(webkit.gdk_screen_get_resolution(webkit.gdk_screen_get_default()) / plain_dpi, 1);
	double room = fmax(fmin(width / full_width, height / full_height), 1);
	return fmin(room / magnification, 1);
}

static void set_size(int width, int height) {
	webkit.gtk_window_resize(plug, width, height);
	webkit.webkit_web_view_set_zoom_level(page, zoom_for(width, height));
}

static void on_destroy(void) {
	plug = NULL;
	webkit.gtk_main_quit();
}

const char *view_open(unsigned long parent, int width, int height, const char *url, const char *root) {
	webkit.g_set_prgname("sideband");
	if (!webkit.gtk_init_check(NULL, NULL)) {
		return "GTK cannot open the X11 display";
	}
	// The host may hide or destroy the parent at any moment, and GTK would end the process at the next X11 error.
	// This trap is never popped, so it takes them all.
	void *display = webkit.gdk_display_get_default();
	webkit.gdk_x11_display_error_trap_push(display);

	plug = webkit.gtk_plug_new(parent);
	if (!webkit.gtk_plug_get_embedded(plug)) {
		return "the plugin's window has gone";
	}
	page = page_new(root);
	webkit.gtk_container_add(plug, page);
	webkit_connect(plug, "destroy", on_destroy);
	webkit_connect(page, "web-process-terminated", webkit.gtk_main_quit);
	focus_follow_clicks(plug, page);
	set_size(width, height);
	webkit.gtk_widget_show_all(plug);

	// A plug waits for an XEmbed socket to map it, and the parent is a plain window.
	webkit.XMapWindow(webkit.gdk_x11_display_get_xdisplay(display), webkit.gtk_plug_get_id(plug));
	webkit.webkit_web_view_load_uri(page, url);
	return NULL;
}

void view_run(void) { webkit.gtk_main(); }

// resize_when_idle takes the width and the height as the two digits of a number in base size_base.
enum { size_base = view_max_pixels + 1 };
static int resize_when_idle(void *packed) {
	if (plug != NULL) {
		set_size((uintptr_t)packed / size_base, (uintptr_t)packed % size_base);
	}
	return false; // do not call again
}

void view_resize(int width, int height) { webkit.g_idle_add(resize_when_idle, (void *)((uintptr_t)width * size_base + height)); }

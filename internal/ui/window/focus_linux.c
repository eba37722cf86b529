#include "focus_linux.h"

#include <stddef.h>

#include "webkit_linux.h"

// These are as in <X11/X.h> and the XEmbed specification.
enum { current_time = 0, revert_to_parent = 2, client_message = 33 };
enum { xembed_window_activate = 1, xembed_window_deactivate = 2, xembed_focus_in = 4, xembed_focus_out = 5 };

// x_event is an XEvent that holds an XClientMessageEvent.
typedef union {
	struct {
		int type;
		unsigned long serial;
		int send_event;
		void *display;
		unsigned long window, message_type;
		int format;
		long data[5];
	} message;
	long padding[24];
} x_event;

// These are Xlib's Display, and the plug's X11 window.
static void *display;
static unsigned long window;

// tell_plug sends what a socket would. A plug ignores X11's own focus, and without these the page shows no caret.
static void tell_plug(long xembed_message) {
	x_event event = {.message = {
		.type = client_message,
		.window = window,
		.message_type = webkit.XInternAtom(display, "_XEMBED", false),
		.format = 32,
		.data = {current_time, xembed_message},
	}};
	webkit.XSendEvent(display, window, false, 0, &event);
}

// Each handler returns false, so that GTK goes on to handle the event as usual.

static int on_focus_in(void) {
	tell_plug(xembed_window_activate);
	tell_plug(xembed_focus_in);
	return false;
}

static int on_focus_out(void) {
	tell_plug(xembed_focus_out);
	tell_plug(xembed_window_deactivate);
	return false;
}

static int on_click(void) {
	webkit.XSetInputFocus(display, window, revert_to_parent, current_time);
	return false;
}

void focus_follow_clicks(void *plug, void *page) {
	display = webkit.gdk_x11_display_get_xdisplay(webkit.gdk_display_get_default());
	window = webkit.gtk_plug_get_id(plug);
	webkit_connect(plug, "focus-in-event", (callback)on_focus_in);
	webkit_connect(plug, "focus-out-event", (callback)on_focus_out);
	// A window manager answers the press by focusing the host's window, perhaps after this process has seen it.
	webkit_connect(page, "button-press-event", (callback)on_click);
	webkit_connect(page, "button-release-event", (callback)on_click);
	webkit.gtk_widget_grab_focus(page);
}

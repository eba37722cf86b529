// The functions of WebKitGTK, and of the libraries that it links, which are found at run time.
// Every object is a void pointer here, so that the build needs none of their headers.
#pragma once

#include <stdbool.h>

typedef void (*callback)(void);

// Each is F(result, name, parameters), as in the library's own header. A gboolean or an enum is an int.
#define WEBKIT_FUNCTIONS(F)                                                                                   \
	F(int, XMapWindow, (void *, unsigned long))                                                               \
	F(int, XSendEvent, (void *, unsigned long, int, long, void *))                                            \
	F(int, XSetInputFocus, (void *, unsigned long, int, unsigned long))                                       \
	F(unsigned long, XInternAtom, (void *, const char *, int))                                                \
	F(void, g_free, (void *))                                                                                 \
	F(unsigned, g_idle_add, (int (*)(void *), void *))                                                        \
	F(void, g_object_set, (void *, const char *, ...))                                                        \
	F(void, g_object_unref, (void *))                                                                         \
	F(void, g_set_prgname, (const char *))                                                                    \
	F(unsigned long, g_signal_connect_data, (void *, const char *, callback, void *, void *, int))            \
	F(void *, gdk_display_get_default, (void))                                                                \
	F(void *, gdk_screen_get_default, (void))                                                                 \
	F(double, gdk_screen_get_resolution, (void *))                                                            \
	F(void, gdk_x11_display_error_trap_push, (void *))                                                        \
	F(void *, gdk_x11_display_get_xdisplay, (void *))                                                         \
	F(void, gtk_container_add, (void *, void *))                                                              \
	F(char *, gtk_file_chooser_get_uri, (void *))                                                             \
	F(void *, gtk_file_chooser_native_new, (const char *, void *, int, const char *, const char *))           \
	F(void, gtk_file_chooser_set_current_name, (void *, const char *))                                        \
	F(void, gtk_file_chooser_set_do_overwrite_confirmation, (void *, int))                                    \
	F(int, gtk_init_check, (int *, char ***))                                                                 \
	F(void, gtk_main, (void))                                                                                 \
	F(void, gtk_main_quit, (void))                                                                            \
	F(int, gtk_native_dialog_run, (void *))                                                                   \
	F(int, gtk_plug_get_embedded, (void *))                                                                   \
	F(unsigned long, gtk_plug_get_id, (void *))                                                               \
	F(void *, gtk_plug_new, (unsigned long))                                                                  \
	F(void *, gtk_settings_get_default, (void))                                                               \
	F(void, gtk_widget_grab_focus, (void *))                                                                  \
	F(void, gtk_widget_show_all, (void *))                                                                    \
	F(void, gtk_window_resize, (void *, int, int))                                                            \
	F(void, webkit_download_cancel, (void *))                                                                 \
	F(void, webkit_download_set_allow_overwrite, (void *, int))                                               \
	F(void, webkit_download_set_destination, (void *, const char *))                                          \
	F(int, webkit_hit_test_result_context_is_editable, (void *))                                              \
	F(void *, webkit_navigation_action_get_request, (void *))                                                 \
	F(void *, webkit_navigation_policy_decision_get_navigation_action, (void *))                              \
	F(void, webkit_policy_decision_ignore, (void *))                                                          \
	F(const char *, webkit_uri_request_get_uri, (void *))                                                     \
	F(void *, webkit_web_context_get_website_data_manager, (void *))                                          \
	F(void *, webkit_web_context_new_ephemeral, (void))                                                       \
	F(void *, webkit_web_view_get_settings, (void *))                                                         \
	F(void, webkit_web_view_load_uri, (void *, const char *))                                                 \
	F(void *, webkit_web_view_new_with_context, (void *))                                                     \
	F(void, webkit_web_view_set_zoom_level, (void *, double))                                                 \
	F(void, webkit_website_data_manager_set_network_proxy_settings, (void *, int, void *))

struct webkit {
#define DECLARE(result, name, parameters) result(*name) parameters;
	WEBKIT_FUNCTIONS(DECLARE)
#undef DECLARE
};

// webkit may be used once webkit_load has returned true.
extern struct webkit webkit;

// webkit_load reports whether the library is there, and has every function. Those since WebKitGTK 2.32 do.
bool webkit_load(const char *library);

// webkit_connect has a handler called for an object's signal.
void webkit_connect(void *object, const char *signal, callback handler);

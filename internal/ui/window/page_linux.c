#include "page_linux.h"

#include <string.h>

#include "webkit_linux.h"

// These are as in GTK's and WebKitGTK's headers.
enum { file_chooser_save = 1, response_accept = -3 };
enum { decision_navigation = 0, decision_new_window = 1, proxy_none = 1, acceleration_never = 2 };

static const char *own_root;

static bool has_prefix(const char *text, const char *prefix) { return strncmp(text, prefix, strlen(prefix)) == 0; }

// is_own is also true of a file that the page has made for a download.
static bool is_own(const char *uri) {
	static const char blob[] = "blob:";
	return has_prefix(has_prefix(uri, blob) ? uri + strlen(blob) : uri, own_root);
}

static const char *destination_of(void *navigation_decision) {
	void *action = webkit.webkit_navigation_policy_decision_get_navigation_action(navigation_decision);
	return webkit.webkit_uri_request_get_uri(webkit.webkit_navigation_action_get_request(action));
}

// on_decide_policy returns whether it has decided.
static int on_decide_policy(void *page, void *decision, int kind) {
	bool refused = kind == decision_new_window || (kind == decision_navigation && !is_own(destination_of(decision)));
	if (refused) {
		webkit.webkit_policy_decision_ignore(decision);
	}
	return refused;
}

// on_context_menu returns true to hide the menu. Only that of a text field is of use, for Copy and Paste.
static int on_context_menu(void *page, void *menu, void *event, void *target) {
	return !webkit.webkit_hit_test_result_context_is_editable(target);
}

static int on_decide_destination(void *download, const char *file_name) {
	void *chooser = webkit.gtk_file_chooser_native_new("Export", NULL, file_chooser_save, NULL, NULL);
	webkit.gtk_file_chooser_set_current_name(chooser, file_name);
	webkit.gtk_file_chooser_set_do_overwrite_confirmation(chooser, true);
	char *uri = webkit.gtk_native_dialog_run(chooser) == response_accept ? webkit.gtk_file_chooser_get_uri(chooser) : NULL;
	if (uri != NULL) {
		webkit.webkit_download_set_allow_overwrite(download, true);
		webkit.webkit_download_set_destination(download, uri);
	} else {
		webkit.webkit_download_cancel(download);
	}
	webkit.g_free(uri);
	webkit.g_object_unref(chooser);
	return true;
}

static void on_download_started(void *context, void *download) {
	webkit_connect(download, "decide-destination", (callback)on_decide_destination);
}

void *page_new(const char *root) {
	own_root = root;
	void *context = webkit.webkit_web_context_new_ephemeral();
	// The desktop's proxy must not see the secret, and could not reach this machine's loopback address.
	webkit.webkit_website_data_manager_set_network_proxy_settings(webkit.webkit_web_context_get_website_data_manager(context), proxy_none, NULL);
	webkit_connect(context, "download-started", (callback)on_download_started);

	void *page = webkit.webkit_web_view_new_with_context(context);
	// The page needs no graphics card, so it does not depend on a driver. A plug cannot fill the screen.
	webkit.g_object_set(webkit.webkit_web_view_get_settings(page),
		"hardware-acceleration-policy", acceleration_never, "enable-fullscreen", false, NULL);
	// The page reads this as "reduce motion". Drawing the turning rotors would take most of a core from the DAW.
	webkit.g_object_set(webkit.gtk_settings_get_default(), "gtk-enable-animations", false, NULL);
	webkit_connect(page, "decide-policy", (callback)on_decide_policy);
	webkit_connect(page, "context-menu", (callback)on_context_menu);
	return page;
}

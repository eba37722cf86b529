package window

import (
	"slices"
	"strings"
)

// bundleVariables are those by which a DAW points at its own copies of libraries, modules and their settings.
// The system's GTK and WebKit would crash on those copies, or draw without fonts and icons.
var bundleVariables = []string{
	"LD_LIBRARY_PATH", "LD_PRELOAD", "LD_AUDIT", "GCONV_PATH", "CHARSETALIASDIR",
	"GTK_PATH", "GTK_MODULES", "GTK3_MODULES", "GTK_EXE_PREFIX", "GTK_DATA_PREFIX", "GTK_IM_MODULE_FILE",
	"GDK_PIXBUF_MODULE_FILE", "GDK_PIXBUF_MODULEDIR", "GIO_MODULE_DIR", "GIO_EXTRA_MODULES", "GSETTINGS_SCHEMA_DIR",
	"FONTCONFIG_FILE", "FONTCONFIG_PATH", "PANGO_LIBDIR", "PANGO_SYSCONFDIR", "PANGO_RC_FILE",
	"GST_PLUGIN_PATH", "GST_PLUGIN_PATH_1_0", "GST_PLUGIN_SYSTEM_PATH", "GST_PLUGIN_SYSTEM_PATH_1_0", "GST_PLUGIN_SCANNER",
	"WEBKIT_EXEC_PATH", "WEBKIT_INJECTED_BUNDLE_PATH",
}

// environment returns the variables for the window's process, given those of the DAW.
func environment(inherited []string) []string {
	kept := slices.DeleteFunc(slices.Clone(inherited), func(variable string) bool {
		name, _, _ := strings.Cut(variable, "=")
		return slices.Contains(bundleVariables, name)
	})
	// On a Wayland desktop the parent is still an X11 window, under XWayland.
	// Its size is in the screen's own pixels, so GTK must not scale it. The last value of a variable is the one that counts.
	return append(kept, "GDK_BACKEND=x11", "GDK_SCALE=1")
}

// CLAP.sed puts this in the middle of the framework's CLAP code.

static void *pluginOf(const clap_plugin_t *plugin) { return static_cast<PluginCLAP *>(plugin->plugin_data)->getPlugin(); }

static void clap_plugin_reset(const clap_plugin_t *plugin) { sideband::askForReset(pluginOf(plugin)); }

// The framework's copy of the CLAP headers lacks this extension.
static constexpr const char *renderExtensionID = "clap.render";
static const struct {
	bool (*needsRealTime)(const clap_plugin_t *);
	bool (*setMode)(const clap_plugin_t *, int32_t mode);
} renderExtension = {
	[](const clap_plugin_t *) { return false; },
	[](const clap_plugin_t *plugin, int32_t mode) {
		constexpr int32_t offline = 1;
		sideband::setOffline(pluginOf(plugin), mode == offline);
		return true;
	},
};

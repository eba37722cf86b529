// What the DISTRHO Plugin Framework is to build.
#pragma once

// Projects find the plugin by these, so they never change.
#define DISTRHO_PLUGIN_NAME "Sideband"
#define DISTRHO_PLUGIN_URI "https://github.com/sideband-synth/sideband"
#define DISTRHO_PLUGIN_CLAP_ID "com.github.sideband-synth.sideband"

#define DISTRHO_PLUGIN_BRAND "Sideband"
#define DISTRHO_PLUGIN_CLAP_FEATURES "instrument", "synthesizer", "stereo"
#define DISTRHO_PLUGIN_VST3_CATEGORIES "Instrument|Synth|Stereo"

#define DISTRHO_PLUGIN_IS_SYNTH 1
#define DISTRHO_PLUGIN_NUM_INPUTS 0
#define DISTRHO_PLUGIN_NUM_OUTPUTS 2
#define DISTRHO_PLUGIN_WANT_LATENCY 1
#define DISTRHO_PLUGIN_WANT_TIMEPOS 1
#define DISTRHO_PLUGIN_WANT_STATE 1
#define DISTRHO_PLUGIN_WANT_FULL_STATE 1
// The window needs it. Without it the VST3 would also be two objects, and start in Ardour with its parameters at their minimum.
#define DISTRHO_PLUGIN_WANT_DIRECT_ACCESS 1

#define DISTRHO_PLUGIN_HAS_UI 1
#define DISTRHO_PLUGIN_HAS_EXTERNAL_UI 1
#define DISTRHO_PLUGIN_HAS_EMBED_UI 1
#define DISTRHO_UI_USER_RESIZABLE 1
#define DISTRHO_UI_DEFAULT_WIDTH 1100
#define DISTRHO_UI_DEFAULT_HEIGHT 700

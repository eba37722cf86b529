// Code generated from internal/host/daw by go generate. DO NOT EDIT.
// clang-format off
#pragma once

#include <cstdint>

namespace sideband {

constexpr uint32_t sharedVersion = 2;
constexpr uint32_t sharedBytes = 65600;
constexpr uint32_t latencyFrames = 66;

struct ParameterInfo {
	const char *symbol, *name, *unit;
	float min, max, byDefault;
	bool isLogarithmic;
	uint8_t choiceCount;
	const char* choices[3];
};

constexpr uint32_t parameterCount = 47;
constexpr ParameterInfo parameters[parameterCount] = {
	{"gain", "Gain", "dB", -60, 12, 0, false, 0, {}},
	{"macro1", "Macro 1", "", 0, 1, 0, false, 0, {}},
	{"macro2", "Macro 2", "", 0, 1, 0, false, 0, {}},
	{"macro3", "Macro 3", "", 0, 1, 0, false, 0, {}},
	{"macro4", "Macro 4", "", 0, 1, 0, false, 0, {}},
	{"macro5", "Macro 5", "", 0, 1, 0, false, 0, {}},
	{"macro6", "Macro 6", "", 0, 1, 0, false, 0, {}},
	{"macro7", "Macro 7", "", 0, 1, 0, false, 0, {}},
	{"macro8", "Macro 8", "", 0, 1, 0, false, 0, {}},
	{"drawbar1", "Drawbar 16'", "", 0, 8, 8, false, 0, {}},
	{"drawbar2", "Drawbar 5 1/3'", "", 0, 8, 8, false, 0, {}},
	{"drawbar3", "Drawbar 8'", "", 0, 8, 8, false, 0, {}},
	{"drawbar4", "Drawbar 4'", "", 0, 8, 0, false, 0, {}},
	{"drawbar5", "Drawbar 2 2/3'", "", 0, 8, 0, false, 0, {}},
	{"drawbar6", "Drawbar 2'", "", 0, 8, 0, false, 0, {}},
	{"drawbar7", "Drawbar 1 3/5'", "", 0, 8, 0, false, 0, {}},
	{"drawbar8", "Drawbar 1 1/3'", "", 0, 8, 0, false, 0, {}},
	{"drawbar9", "Drawbar 1'", "", 0, 8, 0, false, 0, {}},
	{"rotor", "Rotor speed", "", 0, 2, 0, false, 3, {"slow", "fast", "stop"}},
	{"pan", "Pan", "", -1, 1, 0, false, 0, {}},
	{"modulator_ratio", "Modulator ratio", "", 0, 16, 1, false, 0, {}},
	{"modulator_detune", "Modulator detune", "cents", -100, 100, 0, false, 0, {}},
	{"index_min", "Least index", "", 0, 20, 0, false, 0, {}},
	{"index_max", "Index", "", 0, 20, 0, false, 0, {}},
	{"index_attack", "Index attack", "s", 0, 5, 0, false, 0, {}},
	{"index_decay", "Index decay", "s", 0.01, 20, 1, true, 0, {}},
	{"amp_attack", "Attack", "s", 0, 5, 0.002, false, 0, {}},
	{"amp_decay", "Decay", "s", 0.01, 20, 1, true, 0, {}},
	{"amp_sustain", "Sustain", "", 0, 1, 1, false, 0, {}},
	{"amp_release", "Release", "s", 0.002, 10, 0.05, true, 0, {}},
	{"filter_cutoff", "Filter cutoff", "Hz", 20, 20000, 2000, true, 0, {}},
	{"filter_q", "Filter resonance", "", 0.5, 20, 0.707, true, 0, {}},
	{"filter_depth", "Filter envelope", "octaves", -10, 10, 0, false, 0, {}},
	{"unison_detune", "Unison detune", "cents", 0, 100, 12, false, 0, {}},
	{"lfo_rate", "LFO rate", "Hz", 0, 20, 5, false, 0, {}},
	{"lfo_pitch", "Vibrato", "cents", 0, 200, 0, false, 0, {}},
	{"lfo_amp", "Tremolo", "", 0, 1, 0, false, 0, {}},
	{"drive_amount", "Drive", "", 0, 1, 0.3, false, 0, {}},
	{"eq_low", "EQ low", "dB", -18, 18, 0, false, 0, {}},
	{"eq_mid", "EQ mid", "dB", -18, 18, 0, false, 0, {}},
	{"eq_high", "EQ high", "dB", -18, 18, 0, false, 0, {}},
	{"phaser_mix", "Phaser mix", "", 0, 1, 0.5, false, 0, {}},
	{"chorus_mix", "Chorus mix", "", 0, 1, 0.5, false, 0, {}},
	{"echo_feedback", "Echo feedback", "", 0, 0.95, 0.35, false, 0, {}},
	{"echo_mix", "Echo mix", "", 0, 1, 0.3, false, 0, {}},
	{"reverb_decay", "Reverb decay", "s", 0.1, 30, 2, true, 0, {}},
	{"reverb_mix", "Reverb mix", "", 0, 1, 0.2, false, 0, {}},
};

} // namespace sideband

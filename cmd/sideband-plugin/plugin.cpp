#include "plugin.h"

#include <cstring>

#include "DistrhoPluginUtils.hpp"
#include "mends/mends.h"

namespace sideband {

using namespace DISTRHO;

namespace {

// The keys of the state. Projects have them, so they never change.
constexpr const char *performanceKey = "performance";
constexpr const char *parametersKey = "parameters";
constexpr const char *stateKeys[] = {performanceKey, parametersKey};

// An LV2 has one more port than it has parameters, by which the host says that it is exporting.
constexpr uint32_t offlinePort = parameterCount;

bool isLV2() { return std::strcmp(getPluginFormatName(), "LV2") == 0; }

SidebandPlugin &pluginAt(void *address) { return *static_cast<SidebandPlugin *>(static_cast<Plugin *>(address)); }

std::string programBesidePlugin() {
	const std::string plugin = getBinaryFilename();
	return plugin.substr(0, plugin.rfind(DISTRHO_OS_SEP) + 1) + "sideband";
}

} // namespace

void setOffline(void *plugin, bool isOffline) { pluginAt(plugin).isOffline = isOffline; }
void askForReset(void *plugin) { pluginAt(plugin).isResetDue = true; }

SidebandPlugin::SidebandPlugin() : Plugin(parameterCount + (isLV2() ? 1 : 0), 0, std::size(stateKeys)), session(programBesidePlugin()) {
	setLatency(latencyFrames);
}

void SidebandPlugin::initAudioPort(bool isInput, uint32_t index, AudioPort &port) {
	port.groupId = kPortGroupStereo;
	Plugin::initAudioPort(isInput, index, port);
}

void SidebandPlugin::initParameter(uint32_t index, Parameter &parameter) {
	if (index == offlinePort) {
		parameter.symbol = parameter.name = "offline";
		parameter.hints = kParameterIsAutomatable | kParameterIsBoolean;
		return;
	}
	const ParameterInfo &info = parameters[index];
	parameter.symbol = info.symbol;
	parameter.name = info.name;
	parameter.unit = info.unit;
	parameter.ranges = ParameterRanges(info.byDefault, info.min, info.max);
	parameter.hints = kParameterIsAutomatable | (info.isLogarithmic ? kParameterIsLogarithmic : 0);
	if (info.choiceCount == 0) {
		return;
	}
	parameter.hints |= kParameterIsInteger;
	parameter.enumValues.count = info.choiceCount;
	parameter.enumValues.restrictedMode = true;
	parameter.enumValues.values = new ParameterEnumerationValue[info.choiceCount]; // which the framework deletes
	for (uint8_t i = 0; i < info.choiceCount; i++) {
		parameter.enumValues.values[i] = ParameterEnumerationValue(i, info.choices[i]);
	}
}

void SidebandPlugin::initState(uint32_t index, State &state) {
	state.key = state.label = stateKeys[index];
	state.hints = kStateIsOnlyForDSP;
}

float SidebandPlugin::getParameterValue(uint32_t index) const { return index < parameterCount ? automation.get(index) : 0; }

void SidebandPlugin::setParameterValue(uint32_t index, float value) {
	if (index < parameterCount) {
		automation.set(index, value);
	} else if (index == offlinePort) {
		isOffline = value > 0;
	}
}

String SidebandPlugin::getState(const char *key) const {
	return String((std::strcmp(key, performanceKey) == 0 ? session.save() : automation.save()).c_str());
}

void SidebandPlugin::setState(const char *key, const char *value) {
	if (std::strcmp(key, performanceKey) == 0) {
		isResetDue = true;
		session.load(value);
	} else if (std::strcmp(key, parametersKey) == 0) {
		automation.restore(value, !isLV2());
	}
}

// activate waits only the first time, and for a new rate. VST3 hosts also call it on the audio thread.
void SidebandPlugin::activate() {
	session.start(std::lround(getSampleRate()));
	if (!player && session.shared() != nullptr) {
		player.emplace(*session.shared(), session.isExpected);
	}
	isNewlyActive = isResetDue = true;
}

void SidebandPlugin::run(const float ** /*inputs*/, float **outputs, uint32_t frames, const MidiEvent *events, uint32_t eventCount) {
	if (!player) {
		std::fill_n(outputs[0], frames, 0.0F);
		std::fill_n(outputs[1], frames, 0.0F);
		return;
	}
	if (isNewlyActive.exchange(false)) {
		player->begin(getSampleRate());
	}
	const bool resets = isResetDue.exchange(false);
	if (resets) {
		player->reset();
	}
	const bool isNewEngine = player->findNewEngine();
	automation.deliver(*player, isNewEngine); // first, so that a restart settles on the new values at once
	if (resets) {
		player->add({0, Event::Kind::reset, {}, 0});
	}
	if (resets || isNewEngine) {
		transport.repeat();
	}
	transport.follow(getTimePosition(), frames, getSampleRate(), *player);
	for (uint32_t i = 0; i < eventCount; i++) {
		addMIDI(events[i], frames);
	}
	player->play(outputs[0], outputs[1], frames, isOffline);
}

// addSysEx cuts a message into events. A byte that means nothing within it fills up the last.
void SidebandPlugin::addSysEx(const uint8_t *bytes, uint32_t size, uint32_t frame) {
	if (size > maxSysExBytes || bytes == nullptr || bytes[0] != midi::sysEx) {
		return;
	}
	for (uint32_t done = 0; done < size; done += sizeof(Event::data)) {
		Event piece{frame, Event::Kind::sysEx, {midi::clock, midi::clock, midi::clock}, 0};
		std::copy_n(bytes + done, std::min<size_t>(size - done, sizeof(Event::data)), piece.data);
		player->add(piece);
	}
}

// addMIDI leaves out MIDI clock where the host's own tempo outranks it.
void SidebandPlugin::addMIDI(const MidiEvent &given, uint32_t frames) {
	Event event{std::min(given.frame, frames - 1), Event::Kind::midi, {}, 0};
	if (given.size > MidiEvent::kDataSize) {
		addSysEx(given.dataExt, given.size, event.frame);
		return;
	}
	if (given.size == 0 || given.size > std::size(event.data) || (given.data[0] >= midi::system && transport.hasTempo())) {
		return;
	}
	std::copy_n(given.data, given.size, event.data);
	player->add(event);
	if (midi::kindOf(event) == midi::program) {
		automation.followProgramChange(*player, event.frame, transport.isInSong());
	}
}

} // namespace sideband

DISTRHO::Plugin *DISTRHO::createPlugin() { return new sideband::SidebandPlugin(); }

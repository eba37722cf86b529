// Sideband as an LV2, VST3 and CLAP plugin. It holds no synthesis: it starts the sideband
// program that lies beside it, and has that program's audio process play each block.
#pragma once

#include <optional>

#include "DistrhoPlugin.hpp"
#include "automation.h"
#include "player.h"
#include "session.h"
#include "transport.h"

namespace sideband {

class SidebandPlugin : public DISTRHO::Plugin {
public:
	SidebandPlugin();

	// The window shares these.
	mutable Session session; // the framework saves a state through a const method
	Automation automation;

	// isResetDue asks the audio thread to end all that is sounding, and isOffline says that the host is exporting.
	std::atomic<bool> isResetDue{false}, isOffline{false};

protected:
	const char *getLabel() const override { return DISTRHO_PLUGIN_NAME; }
	const char *getDescription() const override { return "A polyphonic two-operator FM synthesizer, with a tonewheel organ"; }
	const char *getMaker() const override { return DISTRHO_PLUGIN_BRAND; }
	const char *getHomePage() const override { return DISTRHO_PLUGIN_URI; }
	const char *getLicense() const override { return "MIT"; }
	uint32_t getVersion() const override { return d_version(0, 1, 0); }
	int64_t getUniqueId() const override { return d_cconst('S', 'd', 'B', 'd'); }

	void initAudioPort(bool isInput, uint32_t index, DISTRHO::AudioPort &port) override;
	void initParameter(uint32_t index, DISTRHO::Parameter &parameter) override;
	void initState(uint32_t index, DISTRHO::State &state) override;

	float getParameterValue(uint32_t index) const override;
	void setParameterValue(uint32_t index, float value) override;
	DISTRHO::String getState(const char *key) const override;
	void setState(const char *key, const char *value) override;

	void activate() override;
	void run(const float **inputs, float **outputs, uint32_t frames, const DISTRHO::MidiEvent *events, uint32_t eventCount) override;

private:
	void addMIDI(const DISTRHO::MidiEvent &given, uint32_t frames);
	void addSysEx(const uint8_t *bytes, uint32_t size, uint32_t frame);

	// isNewlyActive has the audio thread also forget the host's pace.
	std::atomic<bool> isNewlyActive{false};
	// These are the audio thread's. There is a player from the first activation on.
	std::optional<Player> player;
	Transport transport;
};

} // namespace sideband

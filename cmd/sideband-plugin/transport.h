#pragma once

#include <cmath>
#include <cstring>

#include "DistrhoPlugin.hpp"
#include "DistrhoPluginUtils.hpp"
#include "player.h"

namespace sideband {

// A Transport tells the engine of the host's tempo, and of where the song starts or jumps to. It is for the audio thread.
class Transport {
  public:
	// repeat has the next block give the tempo and the beat again, to an engine that has lost them.
	void repeat() { isKnown = false; }
	bool hasTempo() const { return bpm > 0; }

	void follow(const DISTRHO::TimePosition& time, uint32_t frames, double rate, Player& player) {
		constexpr double bpmOfNoTempo = 120; // what the framework makes up
		const double newBPM = time.bbt.valid || time.bbt.beatsPerMinute != bpmOfNoTempo ? time.bbt.beatsPerMinute : 0;
		const double beat = time.bbt.valid ? quarterNotes(time.bbt) : nextBeat;
		const double drift = std::abs(beat - nextBeat);
		const bool hasJumped = isCLAP ? drift > leastJump : std::abs(static_cast<double>(time.frame) - nextFrame) > 1;
		const bool hasLocated = time.playing && (!wasPlaying || hasJumped);
		// A tempo that changes within a block puts the engine's count out a little.
		const bool hasSlipped = time.playing && newBPM != bpm && drift < leastJump;

		if (hasLocated) {
			player.add({0, Event::Kind::locate, {}, 0});
		}
		if (hasLocated || !isKnown || newBPM != bpm) {
			player.add({0, Event::Kind::tempo, {}, newBPM});
		}
		if (time.bbt.valid && (hasLocated || hasSlipped || (time.playing && !isKnown))) {
			player.add({0, Event::Kind::beat, {}, beat});
		}
		isKnown = true;
		wasPlaying = time.playing;
		bpm = newBPM;
		nextFrame = static_cast<double>(time.frame) + frames;
		nextBeat = beat + frames / rate * bpm / 60;
	}

  private:
	static constexpr double leastJump = 0.25; // in quarter notes

	double quarterNotes(const DISTRHO::TimePosition::BarBeatTick& at) const {
		const double beats = (at.bar - 1) * static_cast<double>(at.beatsPerBar) + (at.beat - 1) + at.tick / at.ticksPerBeat;
		return isCLAP ? beats : beats * 4 / at.beatType;
	}

	// For CLAP the framework's beats are always quarter notes, and its frame is not the song's. For
	// LV2 it counts each bar a block too soon, so there a jump shows only in the frame.
	const bool isCLAP = std::strcmp(DISTRHO::getPluginFormatName(), "CLAP") == 0;

	bool isKnown = false, wasPlaying = false;
	double bpm = 0, nextBeat = 0, nextFrame = 0;
};

} // namespace sideband

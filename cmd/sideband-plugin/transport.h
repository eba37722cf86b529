#pragma once

#include <cmath>
#include <cstring>
#include <utility>

#include "DistrhoPlugin.hpp"
#include "DistrhoPluginUtils.hpp"
#include "player.h"

namespace sideband {

// A Transport tells the engine of the host's tempo, and of where the song starts or jumps to. It is for the audio thread.
class Transport {
public:
	// repeat has the next block give the tempo and the beat again, to an engine that has lost them.
	void repeat() { isKnown = false; }
	bool isInSong() const { return wasPlaying || wasRunUp; }
	bool hasTempo() const { return bpm > 0; }

	void follow(const DISTRHO::TimePosition &time, uint32_t frames, double rate, Player &player) {
		constexpr double bpmOfNoTempo = 120; // what the framework makes up
		const double newBPM = time.bbt.valid || time.bbt.beatsPerMinute != bpmOfNoTempo ? time.bbt.beatsPerMinute : 0;
		const double beatsAFrame = newBPM / 60 / rate;
		const auto frame = static_cast<int64_t>(time.frame);
		// The framework miscounts the beats before the song's start.
		const double beat = frame < 0 ? static_cast<double>(frame) * beatsAFrame : quarterNotes(time.bbt);
		const bool isNear = !time.bbt.valid || std::abs(beat - nextBeat) < leastJump;
		const bool hasJumped = isCLAP ? !isNear : std::abs(frame - nextFrame) > 1;
		const bool hasStarted = time.playing && !wasPlaying && !wasRunUp;
		const bool isRunUp = looksLikeRunUp(time, frames);
		const bool hasLocated = isRunUp || hasStarted || (time.playing && wasPlaying && hasJumped);
		// A tempo that changes within a block puts the engine's count out a little.
		const bool mayHaveSlipped = !isKnown || (newBPM != bpm && isNear);

		if (hasLocated) {
			player.add({0, Event::Kind::locate, {}, 0});
		}
		if (hasLocated || !isKnown || newBPM != bpm) {
			player.add({0, Event::Kind::tempo, {}, newBPM});
		}
		if (time.bbt.valid && (hasLocated || (time.playing && mayHaveSlipped))) {
			player.add({0, Event::Kind::beat, {}, isRunUp && time.playing ? beat + frames * beatsAFrame : beat});
		}

		blocksSinceStart = hasStarted ? 0 : blocksSinceStart + 1;
		isKnown = true;
		wasPlaying = time.playing;
		wasRunUp = isRunUp;
		bpm = newBPM;
		nextFrame = frame + frames;
		nextBeat = beat + frames * beatsAFrame;
		framesBeforeLast = std::exchange(lastFrames, frames);
	}

private:
	static constexpr double leastJump = 0.25; // in quarter notes

	// Ardour makes up for the latency with a run-up: it cuts a block of just that length off the end of a cycle, and the
	// song's events begin there. For LV2 the transport is still stopped in that block, and for VST3 it has just started.
	bool looksLikeRunUp(const DISTRHO::TimePosition &time, uint32_t frames) const {
		const bool endsCycle = frames == latencyFrames && lastFrames + frames == framesBeforeLast;
		return !isCLAP && endsCycle && time.bbt.valid && (!time.playing || (wasPlaying && blocksSinceStart == 0));
	}

	double quarterNotes(const DISTRHO::TimePosition::BarBeatTick &at) const {
		if (!at.valid) {
			return 0;
		}
		const double beats = (at.bar - 1) * static_cast<double>(at.beatsPerBar) + (at.beat - 1) + at.tick / at.ticksPerBeat;
		return isCLAP ? beats : beats * 4 / at.beatType;
	}

	// For CLAP the framework's beats are always quarter notes, and its frame is not the song's. For
	// LV2 it counts each bar a block too soon, so there a jump shows only in the frame.
	const bool isCLAP = std::strcmp(DISTRHO::getPluginFormatName(), "CLAP") == 0;

	bool isKnown = false, wasPlaying = false, wasRunUp = false;
	double bpm = 0, nextBeat = 0;
	int64_t nextFrame = 0, blocksSinceStart = 0;
	uint32_t lastFrames = 0, framesBeforeLast = 0;
};

} // namespace sideband

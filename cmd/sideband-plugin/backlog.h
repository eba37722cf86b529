#pragma once

#include <algorithm>
#include <array>

#include "shared.h"

namespace sideband {

// A Backlog keeps events, in order, until an engine has played them, so that a late block or a
// restart loses no note's end and no pedal. Their frames count from the next one to be played. It is for the audio thread.
class Backlog {
  public:
	void clear() {
		count = 0;
		held = {};
	}

	// add drops an event for which there is no room.
	void add(const Event& event) {
		if (count < maxEvents) {
			events[count++] = event;
		}
	}

	const Event* begin() const { return events.data(); }
	uint32_t countBefore(uint32_t frame) const {
		return static_cast<uint32_t>(std::find_if(begin(), begin() + count, [=](const Event& e) { return e.frame >= frame; }) - begin());
	}

	// retire drops the first events, which have been played.
	void retire(uint32_t played) {
		dropAmong(played, [](const Event&) { return true; });
	}

	// pass lets time go by. Events whose frame it passes stay due.
	void pass(uint32_t frames) {
		for (uint32_t i = 0; i < count; i++) {
			events[i].frame -= std::min(events[i].frame, frames);
		}
	}

	// dropKeysBefore is for a time without an engine. Those notes would all come at once, and late.
	void dropKeysBefore(uint32_t frame) { dropAmong(countBefore(frame), movesKeys); }

	// strikeHeldKeys gives a new engine the keys that are down, after whatever is due that may choose their sound.
	void strikeHeldKeys() {
		Event* const last = events.data() + count;
		Event* const place = std::find_if(events.data(), last, [](const Event& e) { return e.frame > 0 || movesKeys(e); });
		for (uint8_t channel = 0; channel < channels; channel++) {
			for (uint8_t key = 0; key < keys; key++) {
				if (const uint8_t velocity = held[channel][key]) {
					add({0, Event::Kind::midi, {static_cast<uint8_t>(noteOn | channel), key, velocity}, 0});
				}
			}
		}
		std::rotate(place, last, events.data() + count);
	}

  private:
	static constexpr uint8_t channels = 16, keys = 128;
	static constexpr uint8_t noteOff = 0x80, noteOn = 0x90, control = 0xB0, soundOff = 120, notesOff = 123;

	static uint8_t kindOf(const Event& e) { return e.kind == Event::Kind::midi ? e.data[0] & 0xF0 : 0; }
	static bool movesKeys(const Event& e) { return kindOf(e) == noteOn || kindOf(e) == noteOff; }

	// dropAmong drops those of the first events that are unwanted, and notes what they do to the keys.
	void dropAmong(uint32_t first, bool (*isUnwanted)(const Event&)) {
		uint32_t kept = 0;
		for (uint32_t i = 0; i < count; i++) {
			if (i < first) {
				follow(events[i]);
			}
			if (i >= first || !isUnwanted(events[i])) {
				events[kept++] = events[i];
			}
		}
		count = kept;
	}

	void follow(const Event& e) {
		auto& channel = held[e.data[0] % channels];
		if (movesKeys(e)) {
			channel[e.data[1] % keys] = kindOf(e) == noteOn ? e.data[2] : 0;
		} else if (kindOf(e) == control && (e.data[1] == soundOff || e.data[1] >= notesOff)) {
			channel = {};
		}
	}

	std::array<Event, maxEvents> events{};
	uint32_t count = 0;
	std::array<std::array<uint8_t, keys>, channels> held{}; // each key's velocity, or 0
};

} // namespace sideband

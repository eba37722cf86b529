#pragma once

#include <algorithm>
#include <array>

#include "midi.h"

namespace sideband {

// Hands remembers what the state of a new engine lacks: all that the player is holding, and whatever was set in the last moments.
class Hands {
public:
	void follow(const Event &e, double now) {
		const uint8_t kind = midi::kindOf(e), number = e.data[1];
		const bool isControl = kind == midi::control;
		Channel &channel = channels[e.data[0] % midi::channels];
		if (midi::movesKey(e)) {
			channel.velocities[number % midi::keys] = kind == midi::noteOn ? e.data[2] : 0;
		} else if (midi::endsAllNotes(e)) {
			channel.velocities = {};
		} else if (const int place = placeOf(e); place != none) {
			channel.held[place] = e;
		} else if (isControl || kind == midi::program) {
			recent[recentCount++ % recent.size()] = {e, now};
			if (isControl && number == midi::resetControls) {
				channel.held = {};
			}
		}
	}

	// repeatSettings and repeatKeys call add with each message that a new engine needs.
	template <typename Add> void repeatSettings(double now, Add add) const {
		for (size_t i = recentCount - std::min(recentCount, recent.size()); i < recentCount; i++) {
			if (const Recent &each = recent[i % recent.size()]; now - each.playedAt < recentSeconds) {
				add(each.event);
			}
		}
		for (const Channel &channel : channels) {
			for (const Event &e : channel.held) {
				if (e.data[0] != 0) {
					add(e);
				}
			}
		}
	}

	template <typename Add> void repeatKeys(Add add) const {
		for (uint8_t number = 0; number < midi::channels; number++) {
			for (uint8_t key = 0; key < midi::keys; key++) {
				if (const uint8_t velocity = channels[number].velocities[key]) {
					add({0, Event::Kind::midi, {static_cast<uint8_t>(midi::noteOn | number), key, velocity}, 0});
				}
			}
		}
	}

private:
	// A state is at most this much older than the engine that starts from it.
	static constexpr double recentSeconds = 1.5;

	enum { none = -1, sustain, sostenuto, soft, pressure, bend, places };

	static int placeOf(const Event &e) {
		switch (midi::kindOf(e)) {
		case midi::control:
			return e.data[1] == midi::sustain ? sustain : e.data[1] == midi::sostenuto ? sostenuto : e.data[1] == midi::soft ? soft : none;
		case midi::pressure:
			return pressure;
		case midi::bend:
			return bend;
		default:
			return none;
		}
	}

	struct Channel {
		std::array<uint8_t, midi::keys> velocities; // 0 for a key that is up
		std::array<Event, places> held;             // the last message of each, or zeros
	};
	struct Recent {
		Event event;
		double playedAt;
	};

	std::array<Channel, midi::channels> channels{};
	std::array<Recent, 256> recent{};
	size_t recentCount = 0;
};

} // namespace sideband

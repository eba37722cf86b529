#pragma once

#include <algorithm>
#include <array>

#include "hands.h"
#include "shared.h"

namespace sideband {

// A Backlog keeps events, in order, until an engine has played them, so that a late block or a
// restart loses no note's end and no pedal. Their frames count from the next one to be played. It is for the audio thread.
class Backlog {
public:
	void clear() {
		count = 0;
		hands = Hands();
	}

	// add drops an event for which there is no room.
	void add(const Event &event) {
		if (count < maxEvents) {
			events[count++] = event;
		}
	}

	const Event *begin() const { return events.data(); }
	uint32_t countBefore(uint32_t frame) const {
		return static_cast<uint32_t>(std::find_if(begin(), begin() + count, [=](const Event &e) { return e.frame >= frame; }) - begin());
	}

	// retire drops the first events, which have been played.
	void retire(uint32_t played, double now) {
		std::for_each(begin(), begin() + played, [&](const Event &e) { hands.follow(e, now); });
		std::copy(begin() + played, begin() + count, events.data());
		count -= played;
	}

	// pass lets time go by. Events whose frame it passes stay due.
	void pass(uint32_t frames) {
		for (uint32_t i = 0; i < count; i++) {
			events[i].frame -= std::min(events[i].frame, frames);
		}
	}

	// dropKeysBefore is for a time without an engine. Those notes would all come at once, and late.
	void dropKeysBefore(uint32_t frame, double now) {
		uint32_t kept = 0;
		for (uint32_t i = 0; i < count; i++) {
			const Event &e = events[i];
			if (e.frame < frame && midi::endsOrStartsNotes(e)) {
				hands.follow(e, now);
			} else {
				events[kept++] = e;
			}
		}
		count = kept;
	}

	// brief has a new engine begin where the player's hands are. The keys come after all that is due and may choose their sound.
	void brief(double now) {
		const auto addAtOnce = [this](Event e) {
			e.frame = 0;
			add(e);
		};
		Event *const first = events.data();
		Event *last = first + count;
		hands.repeatSettings(now, addAtOnce);
		std::rotate(first, last, first + count);

		last = first + count;
		hands.repeatKeys(addAtOnce);
		std::rotate(
			std::find_if(first, last, [](const Event &e) { return e.frame > 0 || midi::endsOrStartsNotes(e); }), last, first + count);
	}

private:
	std::array<Event, maxEvents> events{};
	uint32_t count = 0;
	Hands hands;
};

} // namespace sideband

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

	// add leaves alone the first events, which an engine has been handed. While no engine plays them, a value takes the
	// place of the one before it, and the last of the room is kept for what ends a note.
	void add(const Event &event, uint32_t handed) {
		if (Event *outdated = findOutdatedBy(event, handed)) {
			*outdated = event;
		} else if (count < maxEvents - keptRoom || !midi::isMIDI(event) || midi::letsGo(event)) {
			append(event);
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
			append(e);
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
	static constexpr uint32_t keptRoom = maxEvents / 4;

	void append(const Event &event) {
		if (count < maxEvents) {
			events[count++] = event;
		}
	}

	Event *findOutdatedBy(const Event &event, uint32_t handed) {
		const bool isValue = event.kind == Event::Kind::automate || event.kind == Event::Kind::tempo || event.kind == Event::Kind::beat;
		for (uint32_t i = count; isValue && i > handed; i--) {
			Event &e = events[i - 1];
			if (e.kind == Event::Kind::locate || e.kind == Event::Kind::reset || midi::kindOf(e) == midi::program) {
				break;
			}
			if (e.kind == event.kind && e.data[0] == event.data[0] && e.frame == event.frame) {
				return &e;
			}
		}
		return nullptr;
	}

	std::array<Event, maxEvents> events{};
	uint32_t count = 0;
	Hands hands;
};

} // namespace sideband

#pragma once

#include <array>
#include <atomic>
#include <string>
#include <thread>

#include "parameters.h"
#include "player.h"

namespace sideband {

// Automation has the values that the host holds for the parameters. They need not be the sound's, so the engine hears
// only of moves: not of a value that a project restores, nor of one that the editor has just given the host.
// Any thread may call get and set, and the audio thread deliver and followProgramChange. None of those locks or allocates.
class Automation {
public:
	Automation();

	float get(uint32_t index) const { return lanes[index].value; }
	void set(uint32_t index, float value);

	// deliver gives the next block its moves. A new engine also gets the most recent ones, which the old one may have taken with it.
	void deliver(Player &player, bool toNewEngine);
	// followProgramChange gives the new sound this block's moves. In a song it gives it all that the host has
	// set, since a host does not repeat a lane that stays level, and every pass must sound the same.
	void followProgramChange(Player &player, uint32_t frame, bool isInSong);

	// offer is for the window. It reports whether the host lacks a value, and must then be given it.
	bool offer(uint32_t index, float value);

	// The text has "symbol=value" for each parameter, with a * after one that the host has set, or a ! if no block has taken that yet.
	std::string save() const;
	// With isRepeated, this thread is about to set each of those values again.
	void restore(const std::string &text, bool isRepeated);

private:
	struct Offer {
		std::atomic<float> value{0};
		std::atomic<double> madeAt{0};
	};

	struct Lane {
		std::atomic<float> value{0};
		std::atomic<bool> isMoved{false}, isSetByHost{false}, awaitsRepeat{false};
		bool isMovedInBlock = false; // the audio thread's
		std::atomic<double> deliveredAt{0};
		// The host has been given so many offers, and may still send back those from settled on.
		std::array<Offer, 16> offers;
		std::atomic<uint32_t> offered{0}, settled{0};
	};

	void send(Player &player, uint8_t index, uint32_t frame);
	bool isEcho(uint32_t index, float value);

	std::array<Lane, parameterCount> lanes;
	std::atomic<std::thread::id> restorer{};
};

} // namespace sideband

#include "automation.h"

#include <charconv>

#include "system.h"

namespace sideband {

namespace {

// A host sends an offer back within this time, if it is processing.
constexpr double echoSeconds = 1;
// A move that is younger than this may be missing from the state that a new engine starts from. That includes the time to start it.
constexpr double unsafeSeconds = 3, longAgo = -unsafeSeconds;

// isSame allows for a host that keeps a value as a float from 0 to 1.
bool isSame(uint32_t index, float a, float b) { return std::abs(a - b) <= 1e-6F * (parameters[index].max - parameters[index].min); }

} // namespace

Automation::Automation() { restore("", false); }

void Automation::set(uint32_t index, float value) {
	Lane &lane = lanes[index];
	// The framework reads the repeated value in the host's locale, where 0.5 may come out as 0.
	const bool isRepeat = std::this_thread::get_id() == restorer.load() && lane.awaitsRepeat.exchange(false);
	if (isRepeat || !std::isfinite(value)) {
		return;
	}
	value = std::clamp(value, parameters[index].min, parameters[index].max);
	if (isEcho(index, value)) {
		lane.value = value;
	} else if (!isSame(index, value, lane.value)) {
		lane.value = value;
		lane.settled = lane.offered.load();
		lane.isSetByHost = lane.isMoved = true;
	}
}

// isEcho also settles the offer, and those before it.
bool Automation::isEcho(uint32_t index, float value) {
	Lane &lane = lanes[index];
	const uint32_t offered = lane.offered;
	const auto open = std::min<uint32_t>(offered - lane.settled, lane.offers.size());
	for (uint32_t number = offered - open; number != offered; number++) {
		const Offer &offer = lane.offers[number % lane.offers.size()];
		if (isSame(index, value, offer.value) && (number + 1 == offered || system::now() - offer.madeAt < echoSeconds)) {
			lane.settled = number + 1;
			return true;
		}
	}
	return false;
}

bool Automation::offer(uint32_t index, float value) {
	Lane &lane = lanes[index];
	if (lane.settled == lane.offered && isSame(index, value, lane.value)) {
		return false;
	}
	Offer &offer = lane.offers[lane.offered % lane.offers.size()];
	offer.value = value;
	offer.madeAt = system::now();
	lane.offered++;
	lane.isSetByHost = false;
	lane.deliveredAt = longAgo;
	return true;
}

void Automation::deliver(Player &player, bool toNewEngine) {
	for (uint8_t index = 0; index < parameterCount; index++) {
		Lane &lane = lanes[index];
		lane.isMovedInBlock = lane.isMoved.load(std::memory_order_relaxed) && lane.isMoved.exchange(false);
		if (lane.isMovedInBlock || (toNewEngine && system::now() - lane.deliveredAt < unsafeSeconds)) {
			send(player, index, 0);
		}
	}
}

void Automation::followProgramChange(Player &player, uint32_t frame, bool isInSong) {
	for (uint8_t index = 0; index < parameterCount; index++) {
		Lane &lane = lanes[index];
		lane.deliveredAt = longAgo;
		if (lane.isMovedInBlock || (isInSong && lane.isSetByHost)) {
			send(player, index, frame);
		}
	}
}

void Automation::send(Player &player, uint8_t index, uint32_t frame) {
	lanes[index].deliveredAt = system::now();
	player.add({frame, Event::Kind::automate, {index, 0, 0}, lanes[index].value});
}

std::string Automation::save() const {
	std::string text;
	for (uint32_t index = 0; index < parameterCount; index++) {
		char digits[32];
		char *end = std::to_chars(std::begin(digits), std::end(digits), get(index)).ptr;
		const char *mark = lanes[index].isMoved ? "!" : lanes[index].isSetByHost ? "*" : "";
		text += std::string(parameters[index].symbol) + '=' + std::string(digits, end) + mark + ' ';
	}
	return text;
}

void Automation::restore(const std::string &text, bool isRepeated) {
	restorer = std::this_thread::get_id();
	const std::string words = ' ' + text;
	for (uint32_t index = 0; index < parameterCount; index++) {
		const ParameterInfo &info = parameters[index];
		const std::string start = std::string(" ") + info.symbol + '=';
		const size_t at = words.find(start);
		float value = info.byDefault;
		const char *end = "";
		if (at != std::string::npos) {
			end = std::from_chars(words.data() + at + start.size(), words.data() + words.size(), value).ptr;
		}
		Lane &lane = lanes[index];
		lane.value = std::isfinite(value) ? std::clamp(value, info.min, info.max) : info.byDefault;
		lane.isMoved = *end == '!';
		lane.isSetByHost = *end == '!' || *end == '*';
		lane.awaitsRepeat = isRepeated && at != std::string::npos;
		lane.deliveredAt = longAgo;
		lane.settled = lane.offered.load();
	}
}

} // namespace sideband

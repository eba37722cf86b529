#include "player.h"

#include <utility>

#include "system.h"

namespace sideband {

namespace {

// An idle engine is told of the time once so many frames have passed, so it never has much to catch up on.
constexpr uint32_t mostSkippedFrames = 16384;
// A live block waits for an earlier turn only if that is younger than this many periods. A hung engine then costs nothing.
constexpr double periodsOfHope = 3;
constexpr double pollSeconds = 0.001;
// A dropout takes the last sample to 0 by this factor a frame, which is 60 dB in 3 ms at 48 kHz.
constexpr float fadeFactor = 0.953F, inaudible = 1e-7F;

} // namespace

void Player::begin(double sampleRate) {
	rate = sampleRate;
	const bool isRealTime = system::isRealTimeThread();
	shared.isRealTime = isRealTime ? 1 : 0;
	pace.begin(isRealTime);
}

void Player::reset() {
	backlog.clear();
	handedEvents = 0;
	hasGivenUp = false;
	lastLeft = lastRight = 0;
}

bool Player::findNewEngine() {
	followEngine();
	return std::exchange(isNewEngine, false);
}

void Player::play(float *left, float *right, uint32_t frames, bool isOffline) {
	const double came = system::now();
	deadline = pace.takeBlock(came, frames / rate, isOffline);
	shared.periodFrames.store(static_cast<uint32_t>(std::lround(pace.period() * rate)), std::memory_order_relaxed);
	for (uint32_t done = 0, length = 0; done < frames; done += length) {
		length = std::min(frames - done, maxFrames);
		if (mayRest(length)) {
			skippedFrames += length;
			fadeOut(left + done, right + done, length);
		} else if (playTurn(length)) {
			std::copy_n(shared.left, length, left + done);
			std::copy_n(shared.right, length, right + done);
			lastLeft = shared.left[length - 1];
			lastRight = shared.right[length - 1];
		} else {
			fadeOut(left + done, right + done, length);
		}
		backlog.pass(length);
	}
	pace.finishBlock(came, system::now());
}

bool Player::mayRest(uint32_t frames) const {
	return isWorkerAlive && !isHanded && shared.idle != 0 && backlog.countBefore(frames) == 0 && skippedFrames < mostSkippedFrames;
}

// playTurn reports whether the shared memory has the sound. An export also waits for an engine that is being restarted.
bool Player::playTurn(uint32_t frames) {
	bool hasPlayed = tryTurn(frames);
	while (!hasPlayed && pace.isExport() && !hasGivenUp && isExpected && system::now() < deadline) {
		system::pause(pollSeconds);
		hasPlayed = tryTurn(frames);
	}
	hasGivenUp = !hasPlayed && (hasGivenUp || pace.isExport());
	if (!hasPlayed && isWorkerAlive) {
		shared.lateBlocks++;
	} else if (!hasPlayed) {
		backlog.dropKeysBefore(frames, system::now());
	}
	return hasPlayed;
}

bool Player::tryTurn(uint32_t frames) {
	followEngine();
	const bool isPatient = pace.isExport() && !hasGivenUp;
	const auto until = [&] { return isPatient ? deadline : std::min(deadline, handedAt + periodsOfHope * pace.period()); };
	if (!isWorkerAlive || (isHanded && !awaitTurn(until()))) {
		return false;
	}
	hand(frames);
	return awaitTurn(until());
}

void Player::followEngine() {
	const uint32_t present = shared.worker;
	if (present == worker) {
		return;
	}
	worker = present;
	workerCore = -1;
	isWorkerAlive = present != 0;
	isHanded = false;
	skippedFrames = 0;
	if (isWorkerAlive) {
		isNewEngine = true;
		backlog.brief(system::now());
	}
}

void Player::hand(uint32_t frames) {
	handedEvents = backlog.countBefore(frames);
	std::copy_n(backlog.begin(), handedEvents, shared.events);
	shared.eventCount = handedEvents;
	shared.frames = frames;
	shared.skippedFrames = std::exchange(skippedFrames, 0);
	shared.isExport = pace.isExport() ? 1 : 0;
	isHanded = true;
	handedAt = system::now();
	system::bringNear(worker, workerCore);
	shared.handed++;
	shared.calls++;
	system::wake(shared.calls);
}

// awaitTurn reports whether the worker has finished the turn that it was handed.
bool Player::awaitTurn(double until) {
	const uint32_t handed = shared.handed;
	while (shared.done != handed && isWorkerAlive && system::now() < until) {
		system::lendPriority(shared.busy[(handed - 1) % 2], until);
		isWorkerAlive = shared.done == handed || system::isAlive(worker);
	}
	if (shared.done != handed || shared.worker != worker) { // a new worker marks a turn as done that it has not taken
		return false;
	}
	isHanded = false;
	backlog.retire(handedEvents, handedAt);
	return true;
}

void Player::fadeOut(float *left, float *right, uint32_t frames) {
	uint32_t i = 0;
	for (; i < frames && std::max(std::abs(lastLeft), std::abs(lastRight)) > inaudible; i++) {
		left[i] = lastLeft *= fadeFactor;
		right[i] = lastRight *= fadeFactor;
	}
	std::fill(left + i, left + frames, 0.0F);
	std::fill(right + i, right + frames, 0.0F);
}

} // namespace sideband

#pragma once

#include "backlog.h"
#include "pace.h"
#include "shared.h"

namespace sideband {

// A Player hands blocks to the audio process, and takes their sound back. It is
// for the audio thread: it never allocates, and waits only as long as its Pace allows.
class Player {
public:
	// isExpected says whether an engine is on its way while there is none.
	Player(Shared &shared, const std::atomic<bool> &isExpected) : shared(shared), isExpected(isExpected) {}

	// begin follows an activation.
	void begin(double sampleRate);
	// reset forgets the events that wait.
	void reset();
	// add takes the events of the next block, in order.
	void add(const Event &event) { backlog.add(event, isHanded ? handedEvents : 0); }
	// play gives silence wherever the engine does not answer in time.
	void play(float *left, float *right, uint32_t frames, bool isOffline);
	// findNewEngine reports whether the next block goes to another engine than the last one did.
	bool findNewEngine();

private:
	bool playTurn(uint32_t frames);
	bool mayRest(uint32_t frames) const;
	bool tryTurn(uint32_t frames);
	void followEngine();
	void hand(uint32_t frames);
	bool awaitTurn(double until);
	void fadeOut(float *left, float *right, uint32_t frames);

	Shared &shared;
	const std::atomic<bool> &isExpected;
	Backlog backlog;
	Pace pace;
	double rate = 0, deadline = 0;

	uint32_t worker = 0; // the engine's thread, as last seen
	bool isWorkerAlive = false, isNewEngine = false;
	int workerCore = -1;
	// hasGivenUp spares an export a long wait for every block, once one has been in vain.
	bool hasGivenUp = false;

	// The turn that the worker has, if any.
	bool isHanded = false;
	uint32_t handedEvents = 0;
	double handedAt = 0;

	uint32_t skippedFrames = 0;
	float lastLeft = 0, lastRight = 0;
};

} // namespace sideband

// The memory that the plugin shares with the audio process. internal/host/daw has its twin, and says what each field means.
#pragma once

#include <atomic>
#include <cstdint>

#include "parameters.h"

namespace sideband {

constexpr uint32_t maxFrames = 4096;
constexpr uint32_t maxEvents = 2048;
constexpr uint32_t maxSysExBytes = 1024;

using Word = std::atomic<uint32_t>;

struct Event {
	enum class Kind : uint8_t { midi, automate, tempo, beat, locate, reset, sysEx };

	uint32_t frame;
	Kind kind;
	uint8_t data[3];
	double value;
};

struct Shared {
	uint32_t version;
	Word worker, calls, handed, done, busy[2];

	Word idle, watched, lateBlocks, periodFrames, isRealTime;

	uint32_t skippedFrames, frames, isExport, eventCount;
	Event events[maxEvents];
	float left[maxFrames], right[maxFrames];
};

static_assert(sizeof(Shared) == sharedBytes && Word::is_always_lock_free);

} // namespace sideband

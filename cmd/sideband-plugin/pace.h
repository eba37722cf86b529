#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

namespace sideband {

// A Pace tells live playing from an export. Not every host says so, so it also goes by whether the blocks keep to real time.
// From that follows how long each may wait for its sound. It is for the audio thread, and all its times are in seconds.
class Pace {
public:
	// begin follows an activation. Hosts export on ordinary threads, and activate a plugin just before.
	void begin(bool onRealTimeThread) {
		*this = Pace();
		isRealTime = onRealTimeThread;
		exporting = !onRealTimeThread;
	}

	// takeBlock notes a block that has just come, and returns the time by which it must be finished.
	double takeBlock(double now, double length, bool isOffline) {
		if (std::exchange(wasOffline, isOffline) && !isOffline) {
			exporting = false;
			oddWindows = 0;
			startWindow(now);
		}
		if (played == 0 || now - finishedAt > longestGap + period()) {
			startWindow(now);
		} else if (now - windowStart >= std::max(windowLength, 4 * period())) {
			judgeWindow(now - windowStart);
			earlierLongest = longest;
			startWindow(now);
		}
		longest = std::max(longest, length);
		const double ahead = played - (now - windowStart) - period();
		exporting = exporting || isOffline || ahead > windowLength + period();
		played += length;
		return now + (exporting ? exportPatience : liveShare * period() + std::max(ahead, 0.0));
	}

	// finishBlock takes the times at which the block came, and was finished.
	void finishBlock(double came, double now) {
		finishedAt = now;
		busy += now - came;
	}

	bool isExport() const { return exporting; }
	// period is the longest block of late. A host may cut one of its cycles into several shorter ones.
	double period() const { return std::max(longest, earlierLongest); }

private:
	static constexpr double windowLength = 0.1;
	// A window keeps real time if its sound is within this share of its length.
	static constexpr double tolerance = 0.15;
	// So many windows in a row that do not keep it make an export.
	static constexpr int oddWindowsOfExport = 3;
	// A host that is away for longer has paused, which says nothing of its pace.
	static constexpr double longestGap = 0.25;
	// The engine sheds voices at 85% of a block, so it has cause to before it is late.
	static constexpr double liveShare = 0.9;
	// An export outwaits the restart of an audio process that has hung.
	static constexpr double exportPatience = 10;

	void startWindow(double now) {
		windowStart = now;
		played = busy = longest = 0;
	}

	void judgeWindow(double length) {
		const bool isFast = played > (1 + tolerance) * length;
		const bool isSlow = played < (1 - tolerance) * length;
		// An export that happens to run in real time leaves no time between its blocks.
		const bool hasRested = busy < (1 + liveShare) / 2 * length;
		if (isFast || (isSlow && !isRealTime)) {
			exporting = exporting || ++oddWindows >= oddWindowsOfExport;
		} else if (!isSlow && hasRested) {
			exporting = false;
			oddWindows = 0;
		}
	}

	bool isRealTime = false, exporting = false, wasOffline = false;
	int oddWindows = 0;
	double finishedAt = 0, earlierLongest = 0;
	// Since windowStart: the sound asked for, the time spent on it, and the longest block.
	double windowStart = 0, played = 0, busy = 0, longest = 0;
};

} // namespace sideband

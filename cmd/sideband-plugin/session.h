#pragma once

#include <atomic>
#include <condition_variable>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "system.h"

namespace sideband {

// A Session keeps the sideband program running for one instance, and has its latest state. Its methods may
// lock and wait, so they are for any thread but the audio thread. internal/ui/plugin has the messages.
class Session {
public:
	explicit Session(std::string program) : program(std::move(program)) {}
	~Session() { stop(); }
	Session(const Session &) = delete;
	Session &operator=(const Session &) = delete;

	// start returns once there is an engine at that rate, or cannot be one. If that is so already, it neither locks nor waits.
	void start(long rate);
	std::string save();
	// load starts no program unless one is running.
	void load(const std::string &text);

	// shared is null until the first start, and then stays the same.
	Shared *shared() const { return memory ? memory->get() : nullptr; }
	// isExpected is true while there is an engine, or one is on its way. The audio thread may read it.
	std::atomic<bool> isExpected{false};

	struct View {
		uintptr_t window;
		unsigned width, height;
	};
	void openEditor(View view);
	void resizeEditor(unsigned width, unsigned height);
	void closeEditor();
	void openBrowser();

	// A Value is what the sound has for a parameter. With isMove, the player is changing it.
	struct Value {
		uint32_t index;
		float value;
		bool isMove;
	};
	struct News {
		std::string caption; // what the window says where it has no editor
		std::vector<Value> values;
	};
	News takeNews();

private:
	void launch(long rate);
	void stop();
	void supervise();
	std::string serve(const system::Child &child);
	void take(const std::string &name, const std::string &text);
	void send(const char *name, const std::string &text = "");
	void sendView();

	const std::string program;
	std::unique_ptr<system::Memory> memory;
	std::atomic<long> runningRate{0};

	// changing is held through start, save and load. It is taken before mutex.
	std::mutex changing;
	std::thread supervisor;

	// mutex guards the rest.
	std::mutex mutex;
	std::condition_variable changed;
	const system::Child *child = nullptr;
	bool isReady = false, isStopping = false;
	std::string state;
	unsigned long savesAsked = 0, savesAnswered = 0;
	std::optional<View> view;
	News news{"Sideband starts when its track is active.", {}};
};

} // namespace sideband

// All that the plugin needs of the operating system. A port to another one is a new system_*.cpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>

#include "shared.h"

namespace sideband::system {

// These are for the audio thread. Times are in seconds, on a clock that is never set.

double now();
void pause(double seconds);
bool isRealTimeThread();
// bringNear moves another process's thread to this thread's core, which is about to be free. core remembers where it is.
void bringNear(uint32_t thread, int &core);
void wake(Word &word);
// lendPriority waits until the thread that holds the word lets go of it, and has that run at this thread's priority
// meanwhile. It returns at the deadline, and soon if that thread has died.
void lendPriority(Word &word, double deadline);
bool isAlive(uint32_t thread);

// A Memory is a Shared that can be passed to a child. It has no name, so nothing is left of it after a crash.
class Memory {
public:
	Memory();
	~Memory();
	Memory(const Memory &) = delete;
	Memory &operator=(const Memory &) = delete;

	// get is null if the system has refused.
	Shared *get() const { return shared; }

private:
	friend class Child;
	int descriptor;
	Shared *shared = nullptr;
};

// A Child is a program with a socket to this process. One thread may read while others write and hang up.
class Child {
public:
	Child(const std::string &program, const char *argument, const Memory &memory);
	// The destructor hangs up, and kills a child that does not then end.
	~Child();
	Child(const Child &) = delete;
	Child &operator=(const Child &) = delete;

	// failure is why it did not start, or is empty.
	const std::string &failure() const { return cause; }
	bool read(char *bytes, size_t count) const;
	// write hangs up on a child that has stopped reading.
	void write(const std::string &bytes) const;
	// hangUp ends any read.
	void hangUp() const;

private:
	int socket = -1, pid = 0;
	std::string cause;
};

// A Window is an empty one inside the host's, for the editor to fill. It is for the host's main thread.
class Window {
public:
	// With no parent it stands alone, and is hidden at first.
	Window(uintptr_t parent, unsigned width, unsigned height, unsigned leastWidth, unsigned leastHeight);
	~Window();
	Window(const Window &) = delete;
	Window &operator=(const Window &) = delete;

	// handle is 0 if there is no display.
	uintptr_t handle() const;
	void setVisible(bool visible);
	// isShown is also true of a window that is minimised, or on another desktop.
	bool isShown() const;
	void resize(unsigned width, unsigned height);
	// say shows some lines wherever the editor does not cover them.
	void say(const std::string &lines);

	struct News {
		bool clicked = false, closed = false;
		unsigned width = 0, height = 0; // 0 unless the size has changed
	};
	News poll();

private:
	struct Native;
	std::unique_ptr<Native> native;
};

} // namespace sideband::system

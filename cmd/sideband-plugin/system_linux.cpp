#include "system.h"

#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <linux/futex.h>
#include <sched.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <ctime>
#include <sstream>
#include <system_error>

namespace sideband::system {

// Time and threads

namespace {

double secondsOn(clockid_t clock) {
	timespec time{};
	clock_gettime(clock, &time);
	return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9;
}

timespec timeOf(double seconds) {
	const double whole = std::floor(seconds);
	return {static_cast<time_t>(whole), static_cast<long>((seconds - whole) * 1e9)};
}

long futex(Word &word, int operation, int value = 0, const timespec *time = nullptr) {
	return syscall(SYS_futex, &word, operation, value, time, nullptr, 0);
}

} // namespace

double now() { return secondsOn(CLOCK_MONOTONIC); }

void pause(double seconds) {
	const timespec length = timeOf(seconds);
	nanosleep(&length, nullptr);
}

bool isRealTimeThread() {
	const int policy = sched_getscheduler(0) & ~SCHED_RESET_ON_FORK;
	return policy == SCHED_FIFO || policy == SCHED_RR;
}

void bringNear(uint32_t thread, int &core) {
	const int here = sched_getcpu();
	if (here >= 0 && here < CPU_SETSIZE && here != core) {
		cpu_set_t only;
		CPU_ZERO(&only);
		CPU_SET(here, &only);
		sched_setaffinity(static_cast<pid_t>(thread), sizeof only, &only);
		core = here;
	}
}

void wake(Word &word) { futex(word, FUTEX_WAKE, 1); }

void lendPriority(Word &word, double deadline) {
	const timespec end = timeOf(secondsOn(CLOCK_REALTIME) + deadline - now()); // the only clock that older kernels take here
	if (futex(word, FUTEX_LOCK_PI, 0, &end) == 0) {
		futex(word, FUTEX_UNLOCK_PI);
	} else if (errno != ETIMEDOUT && errno != ESRCH) {
		pause(50e-6); // a kernel that cannot lend priority is polled
	}
}

bool isAlive(uint32_t thread) {
	// Unlike a signal, a lock in its name is also refused for a thread that has ended and has yet to be reaped.
	Word held{thread};
	return futex(held, FUTEX_TRYLOCK_PI | FUTEX_PRIVATE_FLAG) != 0 && errno != ESRCH;
}

// Memory

Memory::Memory() : descriptor(memfd_create("sideband", MFD_CLOEXEC)) {
	if (descriptor < 0 || ftruncate(descriptor, sizeof(Shared)) != 0) {
		return;
	}
	void *mapped = mmap(nullptr, sizeof(Shared), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_POPULATE, descriptor, 0);
	if (mapped != MAP_FAILED) {
		mlock(mapped, sizeof(Shared)); // which may be refused
		shared = static_cast<Shared *>(mapped);
		shared->version = sharedVersion;
	}
}

Memory::~Memory() {
	if (shared != nullptr) {
		munmap(shared, sizeof(Shared));
	}
	if (descriptor >= 0) {
		close(descriptor);
	}
}

// Child

namespace {

// The child finds its socket and the memory here.
constexpr int socketDescriptor = 3, memoryDescriptor = 4, firstOtherDescriptor = 5;
constexpr double exitPatience = 2;
constexpr timeval writePatience{2, 0};

// spawn returns 0 or an errno. Of the host's process, the child gets only the environment and the log.
int spawn(pid_t &pid, const char *program, const char *argument, int socket, int memory) {
	const int ownSocket = fcntl(socket, F_DUPFD_CLOEXEC, firstOtherDescriptor);
	const int ownMemory = fcntl(memory, F_DUPFD_CLOEXEC, firstOtherDescriptor);
	posix_spawn_file_actions_t files;
	posix_spawn_file_actions_init(&files);
	posix_spawn_file_actions_adddup2(&files, ownSocket, socketDescriptor);
	posix_spawn_file_actions_adddup2(&files, ownMemory, memoryDescriptor);
	posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
	posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
#if defined(__GLIBC__) && __GLIBC_MINOR__ >= 34
	posix_spawn_file_actions_addclosefrom_np(&files, firstOtherDescriptor);
#endif

	posix_spawnattr_t attributes;
	posix_spawnattr_init(&attributes);
	sigset_t signals;
	sigemptyset(&signals);
	posix_spawnattr_setsigmask(&attributes, &signals);
	sigfillset(&signals);
	posix_spawnattr_setsigdefault(&attributes, &signals);
	posix_spawnattr_setschedpolicy(&attributes, SCHED_OTHER);
	// A group of its own keeps the terminal's Ctrl-C from it.
	posix_spawnattr_setflags(
		&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSCHEDULER | POSIX_SPAWN_SETPGROUP);

	const char *arguments[] = {program, argument, nullptr};
	const int error = std::min(ownSocket, ownMemory) < 0
		? EMFILE
		: posix_spawn(&pid, program, &files, &attributes, const_cast<char *const *>(arguments), environ);
	posix_spawnattr_destroy(&attributes);
	posix_spawn_file_actions_destroy(&files);
	close(ownSocket);
	close(ownMemory);
	return error;
}

} // namespace

Child::Child(const std::string &program, const char *argument, const Memory &memory) {
	int ends[2];
	if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
		cause = std::generic_category().message(errno);
		return;
	}
	socket = ends[0];
	setsockopt(socket, SOL_SOCKET, SO_SNDTIMEO, &writePatience, sizeof writePatience);
	if (const int error = spawn(pid, program.c_str(), argument, ends[1], memory.descriptor)) {
		pid = 0;
		cause = std::generic_category().message(error);
	}
	close(ends[1]);
}

Child::~Child() {
	if (socket >= 0) {
		hangUp();
		close(socket);
	}
	// A host that reaps every child itself makes waitpid fail, which is as good.
	for (const double began = now(); pid != 0 && waitpid(pid, nullptr, WNOHANG) == 0; pause(0.001)) {
		if (now() - began > exitPatience) {
			kill(pid, SIGKILL);
		}
	}
}

bool Child::read(char *bytes, size_t count) const {
	while (count > 0) {
		const ssize_t got = recv(socket, bytes, count, 0);
		if (got > 0) {
			bytes += got;
			count -= static_cast<size_t>(got);
		} else if (got == 0 || errno != EINTR) {
			return false;
		}
	}
	return true;
}

void Child::write(const std::string &bytes) const {
	for (size_t done = 0; done < bytes.size();) {
		const ssize_t sent = send(socket, &bytes[done], bytes.size() - done, MSG_NOSIGNAL);
		if (sent >= 0) {
			done += static_cast<size_t>(sent);
		} else if (errno != EINTR) {
			hangUp();
			return;
		}
	}
}

void Child::hangUp() const { shutdown(socket, SHUT_RDWR); }

// Window

namespace {

// libX11 is loaded only with a window, so a host that has no display does not need it. It then stays loaded.
void *libX11() {
	static void *const library = dlopen("libX11.so.6", RTLD_NOW | RTLD_NODELETE);
	return library;
}

} // namespace

#define X11(function) reinterpret_cast<decltype(&(function))>(dlsym(libX11(), #function))

// This is as in <X11/Xlibint.h>, whose macros break C++'s library. An error goes no further if its filter returns False.
using ErrorFilter = Bool (*)(Display *, XErrorEvent *, void *);
extern "C" ErrorFilter XESetWireToError(Display *, int errorCode, ErrorFilter);

struct Window::Native {
	Display *display = nullptr;
	::Window window = 0;
	GC pen = nullptr;
	XFontStruct *font = nullptr;
	Atom closeRequest = 0, managerState = 0;
	std::string lines;

	::Window parentOf(::Window child) const {
		::Window root = 0, parent = 0, *children = nullptr;
		unsigned count = 0;
		X11(XQueryTree)(display, child, &root, &parent, &children, &count);
		X11(XFree)(children);
		return parent;
	}

	// isKeptByManager is true of a top-level window that its program has not hidden, even if the window manager has.
	bool isKeptByManager(::Window candidate) const {
		Atom type = 0;
		int format = 0;
		unsigned long count = 0, bytesLeft = 0;
		unsigned char *state = nullptr;
		X11(XGetWindowProperty)(display, candidate, managerState, 0, 1, False, managerState, &type, &format, &count, &bytesLeft, &state);
		const bool isKept = count == 1 && format == 32 && *reinterpret_cast<long *>(state) != WithdrawnState;
		X11(XFree)(state);
		return isKept;
	}
};

Window::Window(uintptr_t parent, unsigned width, unsigned height, unsigned leastWidth, unsigned leastHeight) : native(new Native) {
	constexpr unsigned long background = 0x15171c, ink = 0xe8e8e8;
	if (libX11() == nullptr || (native->display = X11(XOpenDisplay)(nullptr)) == nullptr) {
		return;
	}
	Display *display = native->display;
	// The host may destroy its windows, and this one with them, at any moment. An error on this connection
	// would then reach the process's one handler, which ends the host.
	for (const int code : {BadWindow, BadDrawable}) {
		X11(XESetWireToError)(display, code, [](Display *, XErrorEvent *, void *) -> Bool { return False; });
	}
	const ::Window outer = parent != 0 ? parent : DefaultRootWindow(display);
	const ::Window window = native->window = X11(XCreateSimpleWindow)(display, outer, 0, 0, width, height, 0, 0, background);
	XSizeHints sizes{};
	sizes.flags = PSize | PMinSize;
	sizes.width = static_cast<int>(width);
	sizes.height = static_cast<int>(height);
	sizes.min_width = static_cast<int>(leastWidth);
	sizes.min_height = static_cast<int>(leastHeight);
	X11(XSetWMNormalHints)(display, window, &sizes);
	X11(XStoreName)(display, window, "Sideband");
	native->closeRequest = X11(XInternAtom)(display, "WM_DELETE_WINDOW", False);
	native->managerState = X11(XInternAtom)(display, "WM_STATE", False);
	X11(XSetWMProtocols)(display, window, &native->closeRequest, 1);
	X11(XSelectInput)(display, window, ExposureMask | ButtonPressMask | StructureNotifyMask);

	native->pen = X11(XCreateGC)(display, window, 0, nullptr);
	X11(XSetForeground)(display, native->pen, ink);
	if ((native->font = X11(XLoadQueryFont)(display, "9x15")) != nullptr) {
		X11(XSetFont)(display, native->pen, native->font->fid);
	}
	setVisible(parent != 0);
}

Window::~Window() {
	if (native->display != nullptr) {
		if (native->font != nullptr) {
			X11(XFreeFont)(native->display, native->font);
		}
		X11(XFreeGC)(native->display, native->pen);
		X11(XCloseDisplay)(native->display); // which destroys the window, unless the host has done so
	}
}

uintptr_t Window::handle() const { return native->window; }

void Window::setVisible(bool visible) {
	if (native->window != 0) {
		(visible ? X11(XMapRaised) : X11(XUnmapWindow))(native->display, native->window);
		X11(XSync)(native->display, False); // the host and the editor's process may use the window at once
	}
}

bool Window::isShown() const {
	Display *display = native->display;
	for (::Window window = native->window; window != 0;) {
		XWindowAttributes attributes;
		if (X11(XGetWindowAttributes)(display, window, &attributes) == 0) {
			return false;
		}
		if (attributes.map_state == IsViewable || native->isKeptByManager(window)) {
			return true;
		}
		window = attributes.map_state == IsUnmapped ? 0 : native->parentOf(window);
	}
	return false;
}

void Window::resize(unsigned width, unsigned height) {
	if (native->window != 0) {
		X11(XResizeWindow)(native->display, native->window, width, height);
		X11(XFlush)(native->display);
	}
}

void Window::say(const std::string &lines) {
	constexpr int margin = 32, lineHeight = 24;
	native->lines = lines;
	if (native->window == 0) {
		return;
	}
	X11(XClearWindow)(native->display, native->window);
	std::istringstream rest(lines);
	int y = margin;
	for (std::string line; std::getline(rest, line);) {
		y += lineHeight;
		X11(XDrawString)(native->display, native->window, native->pen, margin, y, line.data(), static_cast<int>(line.size()));
	}
	X11(XFlush)(native->display);
}

Window::News Window::poll() {
	News news;
	bool isExposed = false;
	while (native->window != 0 && X11(XPending)(native->display) > 0) {
		XEvent event;
		X11(XNextEvent)(native->display, &event);
		switch (event.type) {
		case Expose:
			isExposed = true;
			break;
		case ButtonPress:
			news.clicked = news.clicked || event.xbutton.button == Button1;
			break;
		case ConfigureNotify:
			news.width = static_cast<unsigned>(event.xconfigure.width);
			news.height = static_cast<unsigned>(event.xconfigure.height);
			break;
		case ClientMessage:
			news.closed = news.closed || static_cast<Atom>(event.xclient.data.l[0]) == native->closeRequest;
			break;
		case DestroyNotify:
			native->window = 0;
			break;
		default:
			break;
		}
	}
	if (isExposed) {
		say(native->lines);
	}
	return news;
}

} // namespace sideband::system

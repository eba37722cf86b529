#include "session.h"

#include <charconv>
#include <cstdio>
#include <utility>

namespace sideband {

namespace {

using namespace std::chrono_literals;

constexpr auto startPatience = 20s; // for thousands of patches, on a slow disk
constexpr auto savePatience = 2s;
// A program that has died so many times in a row, each sooner than this after its start, is not started again.
constexpr int mostQuickDeaths = 5;
constexpr double quickDeathSeconds = 1;

// receive reads a message: a name, a space, the length of its text, a newline and the text.
bool receive(const system::Child &child, std::string &name, std::string &text) {
	constexpr size_t longestHead = 64, longestText = 1 << 29;
	std::string head;
	for (char letter = 0; letter != '\n'; head += letter) {
		if (head.size() > longestHead || !child.read(&letter, 1)) {
			return false;
		}
	}
	name = head.substr(0, head.find(' '));
	size_t length = longestText + 1;
	std::from_chars(head.data() + std::min(name.size() + 1, head.size()), head.data() + head.size(), length);
	if (length > longestText) {
		return false;
	}
	text.resize(length);
	return child.read(text.data(), length);
}

std::optional<Session::Value> readValue(const std::string &text, bool isMove) {
	Session::Value read{parameterCount, 0, isMove};
	const char *end = text.data() + text.size();
	const char *space = std::from_chars(text.data(), end, read.index).ptr;
	if (read.index >= parameterCount || space == end || std::from_chars(space + 1, end, read.value).ec != std::errc()) {
		return std::nullopt;
	}
	return read;
}

} // namespace

void Session::start(long rate) {
	if (rate == runningRate) {
		return;
	}
	save();
	const std::lock_guard change(changing);
	stop();
	launch(rate);
}

std::string Session::save() {
	const std::lock_guard change(changing);
	std::unique_lock lock(mutex);
	if (isReady) {
		send("save", std::to_string(++savesAsked));
		changed.wait_for(lock, savePatience, [&] { return savesAnswered == savesAsked || !isReady; });
	}
	return state;
}

void Session::load(const std::string &text) {
	const std::lock_guard change(changing);
	const long rate = runningRate;
	stop();
	{
		const std::lock_guard lock(mutex);
		state = text;
	}
	if (rate != 0) {
		launch(rate);
	}
}

// launch needs changing to be held, and no supervisor.
void Session::launch(long rate) {
	if (!memory) {
		memory = std::make_unique<system::Memory>();
	}
	std::unique_lock lock(mutex);
	runningRate = rate;
	isStopping = false;
	isExpected = true;
	supervisor = std::thread(&Session::supervise, this);
	changed.wait_for(lock, startPatience, [&] { return isReady || !isExpected; });
}

void Session::stop() {
	{
		const std::lock_guard lock(mutex);
		isStopping = true;
		if (child != nullptr) {
			child->hangUp();
		}
	}
	if (supervisor.joinable()) {
		supervisor.join();
	}
}

// supervise starts the program again whenever it dies, until that is hopeless or the session stops.
void Session::supervise() {
	std::string fault = shared() == nullptr ? "the system gives it no shared memory" : "";
	for (int quickDeaths = 0; fault.empty();) {
		const double began = system::now();
		{
			const system::Child started(program, "plugin-session", *memory);
			fault = started.failure().empty() ? serve(started) : program + ": " + started.failure() + "; install the plugin again";
		}
		shared()->worker = 0;
		const std::lock_guard lock(mutex);
		if (isStopping) {
			return;
		}
		quickDeaths = system::now() - began < quickDeathSeconds ? quickDeaths + 1 : 0;
		if (fault.empty() && quickDeaths == mostQuickDeaths) {
			fault = program + " ends as soon as it starts; run it in a terminal to see why";
		}
	}
	for (char &letter : fault) {
		letter = letter >= ' ' && letter <= '~' ? letter : '?'; // a path may hold an escape sequence
	}
	const std::lock_guard lock(mutex);
	news.caption = "Sideband cannot play: " + fault + ".";
	std::fprintf(stderr, "%s\n", news.caption.c_str());
	isExpected = false;
	changed.notify_all();
}

// serve returns when the program has gone, with its reason if it has refused to play.
std::string Session::serve(const system::Child &started) {
	std::unique_lock lock(mutex);
	if (isStopping) {
		return "";
	}
	child = &started;
	send("start", std::to_string(sharedVersion) + ' ' + std::to_string(runningRate) + ' ' + state);
	lock.unlock();
	std::string name, text;
	bool isRefused = false;
	while (!isRefused && receive(started, name, text)) {
		isRefused = name == "fault";
		take(name, text);
	}
	lock.lock();
	child = nullptr;
	isReady = false;
	changed.notify_all();
	return isRefused ? text : "";
}

void Session::take(const std::string &name, const std::string &text) {
	const std::lock_guard lock(mutex);
	if (name == "ready") {
		isReady = true;
		news.caption.clear();
		sendView();
	} else if (name == "state") {
		state = text;
	} else if (name == "saved") {
		std::from_chars(text.data(), text.data() + text.size(), savesAnswered);
	} else if (name == "caption") {
		news.caption = text;
	} else if (const auto value = readValue(text, name == "move"); value && view) {
		news.values.push_back(*value);
	}
	changed.notify_all();
}

// send and sendView need mutex to be held.
void Session::send(const char *name, const std::string &text) {
	if (child != nullptr) {
		child->write(std::string(name) + ' ' + std::to_string(text.size()) + '\n' + text);
	}
}

void Session::sendView() {
	if (!isReady) {
		return;
	}
	shared()->watched = view ? 1 : 0;
	if (view) {
		news.caption = "Opening the editor...";
		send("open", std::to_string(view->window) + ' ' + std::to_string(view->width) + ' ' + std::to_string(view->height));
	} else {
		send("close");
	}
}

void Session::openEditor(View opened) {
	const std::lock_guard lock(mutex);
	view = opened;
	sendView();
}

void Session::resizeEditor(unsigned width, unsigned height) {
	const std::lock_guard lock(mutex);
	if (view) {
		view = View{view->window, width, height};
		send("resize", std::to_string(width) + ' ' + std::to_string(height));
	}
}

void Session::closeEditor() {
	const std::lock_guard lock(mutex);
	view.reset();
	news.values.clear();
	sendView();
}

void Session::openBrowser() {
	const std::lock_guard lock(mutex);
	send("browse");
}

Session::News Session::takeNews() {
	const std::lock_guard lock(mutex);
	return {news.caption, std::exchange(news.values, {})};
}

} // namespace sideband

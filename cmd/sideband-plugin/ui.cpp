// The plugin's window. The session puts the editor into it, from a process of its own.
#include <utility>

#include "DistrhoUI.hpp"
#include "plugin.h"

namespace sideband {

class SidebandUI : public DISTRHO::UI {
public:
	SidebandUI()
		: plugin(*static_cast<SidebandPlugin *>(static_cast<DISTRHO::Plugin *>(getPluginInstancePointer()))),
		  window(getParentWindowHandle(), getWidth(), getHeight(), leastWidth, leastHeight) {
		setGeometryConstraints(leastWidth, leastHeight);
	}

	~SidebandUI() override {
		endGestures(0);
		hide();
	}

	SidebandUI(const SidebandUI &) = delete;
	SidebandUI &operator=(const SidebandUI &) = delete;

protected:
	uintptr_t getNativeWindowHandle() const noexcept override { return window.handle(); }

	// The editor hears of the host's moves from the engine.
	void parameterChanged(uint32_t /*index*/, float /*value*/) override {}
	void stateChanged(const char * /*key*/, const char * /*value*/) override {}

	void sizeChanged(uint width, uint height) override {
		UI::sizeChanged(width, height);
		window.resize(width, height);
	}

	void visibilityChanged(bool visible) override {
		if (!isEmbed()) {
			window.setVisible(visible);
		}
		if (visible) {
			plugin.session.openEditor({window.handle(), windowWidth, windowHeight});
		} else {
			plugin.session.closeEditor();
		}
	}

	void uiIdle() override {
		followWindow();
		const Session::News news = plugin.session.takeNews();
		if (news.caption != caption) {
			window.say(caption = news.caption);
		}
		for (const Session::Value &value : news.values) {
			tellHost(value);
		}
		endGestures(gestureSeconds);
	}

private:
	static constexpr unsigned leastWidth = 700, leastHeight = 480;
	// A parameter counts as held, for a host that records automation by touch, until it has stood still for so long.
	static constexpr double gestureSeconds = 0.5;
	// The display is asked so often whether the window is shown.
	static constexpr double lookSeconds = 0.2;

	void followWindow() {
		const system::Window::News news = window.poll();
		if (news.width != 0) {
			windowWidth = news.width;
			windowHeight = news.height;
			plugin.session.resizeEditor(windowWidth, windowHeight);
		}
		// Hosts need not say when a window is shown or hidden. Ardour keeps a VST3's window when the user closes it.
		if (isEmbed() && system::now() - lookedAt >= lookSeconds) {
			lookedAt = system::now();
			setVisible(window.isShown());
		}
		if (news.clicked) {
			plugin.session.openBrowser();
		}
		if (news.closed) {
			close();
		}
	}

	void tellHost(Session::Value told) {
		const float value = std::clamp(told.value, parameters[told.index].min, parameters[told.index].max);
		if (!plugin.automation.offer(told.index, value)) {
			return;
		}
		if (told.isMove && std::exchange(movedAt[told.index], system::now()) == 0) {
			editParameter(told.index, true);
		}
		setParameterValue(told.index, value);
	}

	void endGestures(double stillSeconds) {
		for (uint32_t index = 0; index < parameterCount; index++) {
			if (movedAt[index] != 0 && system::now() - movedAt[index] >= stillSeconds) {
				movedAt[index] = 0;
				editParameter(index, false);
			}
		}
	}

	SidebandPlugin &plugin;
	system::Window window;
	unsigned windowWidth = getWidth(), windowHeight = getHeight(); // an LV2 host resizes it without telling the framework
	double lookedAt = 0;
	std::string caption;
	std::array<double, parameterCount> movedAt{}; // 0 for one that is not held
};

} // namespace sideband

DISTRHO::UI *DISTRHO::createUI() { return new sideband::SidebandUI(); }

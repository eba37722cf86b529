// The plugin's window. The session puts the editor into it, from a process of its own.
#include <utility>

#include "DistrhoUI.hpp"
#include "plugin.h"

namespace sideband {

class SidebandUI : public DISTRHO::UI {
  public:
	SidebandUI()
		: plugin(*static_cast<SidebandPlugin*>(static_cast<DISTRHO::Plugin*>(getPluginInstancePointer()))),
		  window(getParentWindowHandle(), getWidth(), getHeight(), leastWidth, leastHeight) {
		setGeometryConstraints(leastWidth, leastHeight);
	}

	~SidebandUI() override {
		endGestures(0);
		setEditorOpen(false);
	}

	SidebandUI(const SidebandUI&) = delete;
	SidebandUI& operator=(const SidebandUI&) = delete;

  protected:
	uintptr_t getNativeWindowHandle() const noexcept override { return window.handle(); }

	// The editor hears of the host's moves from the engine.
	void parameterChanged(uint32_t /*index*/, float /*value*/) override {}
	void stateChanged(const char* /*key*/, const char* /*value*/) override {}

	void sizeChanged(uint width, uint height) override {
		UI::sizeChanged(width, height);
		window.resize(width, height);
	}

	void visibilityChanged(bool visible) override {
		if (!isEmbed()) {
			window.setVisible(visible);
		}
		setEditorOpen(visible);
	}

	void uiIdle() override {
		// Some hosts make a window only to ask for its size, and never come here. Others never say that it is shown.
		if (!std::exchange(hasIdled, true) && isEmbed()) {
			setEditorOpen(true);
		}
		followWindow();
		const Session::News news = plugin.session.takeNews();
		if (news.caption != caption) {
			window.say(caption = news.caption);
		}
		for (const Session::Value& value : news.values) {
			tellHost(value);
		}
		endGestures(gestureSeconds);
	}

  private:
	static constexpr unsigned leastWidth = 640, leastHeight = 400;
	// A parameter counts as held, for a host that records automation by touch, until it has stood still for so long.
	static constexpr double gestureSeconds = 0.5;

	void setEditorOpen(bool open) {
		if (std::exchange(isEditorOpen, open) == open) {
			return;
		}
		if (open) {
			plugin.session.openEditor({window.handle(), getWidth(), getHeight()});
		} else {
			plugin.session.closeEditor();
		}
	}

	void followWindow() {
		const system::Window::News news = window.poll();
		if (news.width != 0) {
			plugin.session.resizeEditor(news.width, news.height);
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

	SidebandPlugin& plugin;
	system::Window window;
	bool hasIdled = false, isEditorOpen = false;
	std::string caption;
	std::array<double, parameterCount> movedAt{}; // 0 for one that is not held
};

} // namespace sideband

DISTRHO::UI* DISTRHO::createUI() { return new sideband::SidebandUI(); }

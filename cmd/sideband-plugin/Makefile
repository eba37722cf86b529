# The plugin's shared objects and its LV2 description, built by the DISTRHO Plugin Framework's own rules.
# scripts/plugin.sh runs this, and names DPF_PATH and OUTPUT. Use `make plugin` at the top of the checkout.

ifeq ($(and $(DPF_PATH),$(OUTPUT)),)
$(error Run `make plugin` at the top of the checkout)
endif

NAME = Sideband
FILES_UI = ui.cpp
FILES_DSP = $(filter-out $(FILES_UI),$(sort $(wildcard *.cpp)))
UI_TYPE = external
DPF_BUILD_DIR = $(OUTPUT)/objects
DPF_TARGET_DIR = $(OUTPUT)/bundles

# The framework's own options include -ffast-math. It hides symbols and makes none unique, so dlclose unloads the plugin.
override BASE_OPTS = -O2 -fdata-sections -ffunction-sections
# The plugin loads libX11 when its window opens, so a host with no display does not need it.
override HAVE_X11 = false
override HAVE_DBUS = false

include $(DPF_PATH)/Makefile.plugins.mk

BUILD_CXX_FLAGS += -std=c++17 -pthread -fstack-protector-strong
LINK_FLAGS += -Wl,-z,relro,-z,now

.PHONY: all libraries description

all: libraries description
libraries: lv2 vst3 clap
description: $(OUTPUT)/description/manifest.ttl

$(OBJS_DSP) $(OBJS_UI) $(wildcard $(BUILD_DIR)/Distrho*.o): Makefile

# These take the place of the framework's rules. Its main file includes the mended copy, which lies beside it.
mended = $(BUILD_DIR)/DistrhoPluginMain_VST3.cpp.o $(BUILD_DIR)/DistrhoPluginMain_CLAP.cpp.o
$(mended): $(BUILD_DIR)/DistrhoPluginMain_%.cpp.o: $(DPF_PATH)/distrho/src/DistrhoPlugin%.cpp mends/%.sed
	@echo "Compiling DistrhoPluginMain.cpp ($*, mended)"
	@mkdir -p $(@D) $(OUTPUT)/mended/$*/src
	@cat $(DPF_PATH)/distrho/DistrhoPluginMain.cpp >$(OUTPUT)/mended/$*/main.cpp
	@sed -E -f mends/$*.sed $< >$(OUTPUT)/mended/$*/src/$(<F)
	@$(CXX) $(OUTPUT)/mended/$*/main.cpp $(BUILD_CXX_FLAGS) -I$(DPF_PATH)/distrho/src -include mends/mends.h -DDISTRHO_PLUGIN_TARGET_$* -c -o $@

$(OUTPUT)/ttl-generator: $(DPF_PATH)/utils/lv2-ttl-generator/lv2_ttl_generator.c
	@mkdir -p $(@D)
	@$(CC) $< -o $@ -ldl

# The generator loads the plugin, so it runs only for this machine's processor.
$(OUTPUT)/description/manifest.ttl: $(lv2) $(OUTPUT)/ttl-generator mends/LV2.sed
	@echo "Describing the LV2 plugin"
	@rm -rf $(@D) $(@D).new && mkdir $(@D).new
	@cd $(@D).new && ../ttl-generator ../bundles/$(NAME).lv2/$(NAME).so >/dev/null
	@sed -i -E -f mends/LV2.sed $(@D).new/$(NAME).ttl
	@mv $(@D).new $(@D)

# Mends a copy of the framework's DistrhoPluginCLAP.cpp, as it is in Debian 12.

# It ignores a reset, so notes hang, and it does not ask whether the host is exporting. clap_mends.h does both.
s/^    void deactivate\(\)$/    void *getPlugin() const { return fPlugin.getInstancePointer(); }\n\n&/
/^static .* clap_plugin_reset\(/,/^\}/c\
#include "mends/clap_mends.h"
s/^    if \(std::strcmp\(id, CLAP_EXT_PARAMS\) == 0\)$/    if (std::strcmp(id, renderExtensionID) == 0)\n        return \&renderExtension;\n&/

# It drops SysEx. One that is short enough to lie within the event means nothing.
s/^( +)case CLAP_EVENT_MIDI_SYSEX:$/&\n\1    if (const auto *sysEx = reinterpret_cast<const clap_event_midi_sysex_t *>(event); fMidiEventCount < kMaxMidiEvents \&\& sysEx->size > MidiEvent::kDataSize)\n\1        fMidiEvents[fMidiEventCount++] = {event->time, sysEx->size, {}, sysEx->buffer};\n\1    break;/

// The little of MIDI that the plugin must know.
#pragma once

#include "shared.h"

namespace sideband::midi {

constexpr uint8_t channels = 16, keys = 128;
constexpr uint8_t noteOff = 0x80, noteOn = 0x90, control = 0xB0, program = 0xC0, pressure = 0xD0, bend = 0xE0, system = 0xF0;
constexpr uint8_t sustain = 64, sostenuto = 66, soft = 67, soundOff = 120, resetControls = 121, notesOff = 123;
constexpr uint8_t sysEx = 0xF0, clock = 0xF8;

inline bool isMIDI(const Event &e) { return e.kind == Event::Kind::midi || e.kind == Event::Kind::sysEx; }
// kindOf is 0 for SysEx, and for an event that is not MIDI.
inline uint8_t kindOf(const Event &e) { return e.kind == Event::Kind::midi ? e.data[0] & 0xF0 : 0; }
inline bool movesKey(const Event &e) { return kindOf(e) == noteOn || kindOf(e) == noteOff; }
inline bool endsAllNotes(const Event &e) { return kindOf(e) == control && (e.data[1] == soundOff || e.data[1] >= notesOff); }
inline bool liftsKey(const Event &e) { return kindOf(e) == noteOff || (kindOf(e) == noteOn && e.data[2] == 0); }
inline bool movesHoldingPedal(const Event &e) { return kindOf(e) == control && (e.data[1] == sustain || e.data[1] == sostenuto); }
inline bool letsGo(const Event &e) { return liftsKey(e) || movesHoldingPedal(e) || endsAllNotes(e); }
inline bool endsOrStartsNotes(const Event &e) { return movesKey(e) || endsAllNotes(e); }

} // namespace sideband::midi

package midi

import (
	"slices"
	"strings"
	"testing"
)

func parse(stream string) (messages []Message) {
	var p Parser
	for _, b := range []byte(stream) {
		if m, ok := p.Feed(b); ok {
			messages = append(messages, m)
		}
	}
	return messages
}

func TestNotesSurviveWhatCablesCarry(t *testing.T) {
	c, d := Message{0x90, 0x3C, 0x64}, Message{0x90, 0x3E, 0x64}
	for name, test := range map[string]struct {
		stream string
		want   []Message
	}{
		"running status":        {"\x90\x3C\x64\x3E\x64", []Message{c, d}},
		"one data byte":         {"\xC1\x05\x06\xD2\x07", []Message{{0xC1, 5, 0}, {0xC1, 6, 0}, {0xD2, 7, 0}}},
		"clock in mid-message":  {"\x90\xF8\x3C\xF8\x64\xFA\x3E\x64", []Message{{Status: Clock}, {Status: Clock}, c, {Status: Start}, d}},
		"sensing and reset":     {"\x90\x3C\xFE\x64\xFF", []Message{{Status: ActiveSensing}, c, {Status: SystemReset}}},
		"undefined real-time":   {"\xFD\x90\x3C\xF9\x64", []Message{c}},
		"a lost data byte":      {"\x90\x3C\x90\x3E\x64", []Message{d}},
		"joined in mid-message": {"\x3C\x64\x90\x3E\x64", []Message{d}},
		"a megabyte of SysEx":   {"\x90\x3C\x64\xF0" + strings.Repeat("\x01", 1<<20) + "\xF7\x90\x3E\x64", []Message{c, d}},
		"a SysEx that lost F7":  {"\xF0\x01\x02\x90\x3C\x64", []Message{c}},
		"song position":         {"\x90\x3C\x64\xF2\x10\xFC\x01\x3E\x64\xFB", []Message{c, {Status: Stop}, {SongPosition, 16, 1}, {Status: Continue}}},
		"time code is quiet":    {"\x90\x3C\x64\xF1\x3E\x64", []Message{c}},
	} {
		if got := parse(test.stream); !slices.Equal(got, test.want) {
			t.Errorf("%s: got %X, want %X", name, got, test.want)
		}
	}
}

func FuzzAnyNoiseIsFollowedByTheNextNote(f *testing.F) {
	f.Add("\x90\x3C")
	f.Add("\xF0\x7E\xFE\xF2\x01\xFD\xC0\x01")
	f.Fuzz(func(t *testing.T, noise string) {
		got := parse(noise + "\x91\x3C\x64")
		if len(got) == 0 || got[len(got)-1] != (Message{0x91, 0x3C, 0x64}) {
			t.Fatalf("the note was lost: %X", got)
		}
		for _, m := range got {
			if m.Data1|m.Data2 > MaxData || !IsChannel(m.Status) && !IsTiming(m.Status) && m.Status < ActiveSensing {
				t.Fatalf("not a message to pass on: %X", m)
			}
		}
	})
}

package songfile

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

const (
	gmOn      = "\x7E\x7F\x09\x01"
	rhythmOn2 = "\x41\x10\x42\x12\x40\x12\x15\x02\x17"
	upTwo     = "\x7F\x7F\x04\x04\x00\x42"
)

func TestNotesComeAtTheRightTime(t *testing.T) {
	fast := tempo("\x00", 250_000)
	for name, test := range map[string]struct{ data, want string }{
		"format 2 in turn":  {head(2, 2, beat) + trk(fast+upper+end) + one, "0:903C7F 0.25:903C00 0.25:903C7F 0.75:903C00 0.75"},
		"SMPTE 25":          {head(0, 1, 0xE728) + trk(fast+upper+end), "0:903C7F 0.096:903C00 0.096"},
		"SMPTE 29.97":       {head(0, 1, 0xE304) + one, "0:903C7F 0.8008:903C00 0.8008"},
		"the later tempo":   {file(tempo("\x00", 1e6)+upper, fast), "0:903C7F 0.25:903C00 0.25"},
		"silence at an end": {file(upper, "\x81\x40\xFF\x01\x00"), "0:903C7F 0.5:903C00 1"},
		"file order":        {file("\x00\xB0\x07\x02\x00\x07\x01", "\x00\xB0\x07\x00"), "0:B00702 0:B00701 0:B00700 0"},
		"no drift": {
			file(strings.Repeat(tempo("\x01", 400_001)+tempo("\x01", 599_999), 48_000) + "\x01\x90\x3C\x7F"),
			"500.005:903C7F 500.005",
		},
	} {
		if got := mustParse(t, test.data).listing(); got != test.want {
			t.Errorf("%s: got %s, want %s", name, got, test.want)
		}
	}
}

func TestSysExBecomesChannelMessages(t *testing.T) {
	const reset = "0:FF0000 0"
	for name, test := range map[string]struct{ data, want string }{
		"GM":       {file(sysEx(gmOn)), reset},
		"GM2":      {file(sysEx("\x7E\x7F\x09\x03")), reset},
		"GS":       {file(sysEx("\x41\x10\x42\x12\x40\x00\x7F\x00\x41")), reset},
		"XG":       {file(sysEx("\x43\x10\x4C\x00\x00\x7E\x00")), reset},
		"split":    {file("\x00\xF0\x02\x7E\x7F\x00\xF7\x03\x09\x01\xF7"), reset},
		"identity": {file(sysEx("\x7E\x7F\x06\x01")), "0"},
		"a later track's reset spares the set-up": {
			file("\x00\xC0\x05", "\x00\xC1\x06"+sysEx(gmOn)+"\x00\xC1\x07"), "0:C10600 0:FF0000 0:C00500 0:C10700 0",
		},
		"a rhythm part outlasts bank selects, until a reset": {
			file("\x00\xC1\x08" + sysEx(rhythmOn2) + "\x00\xB1\x00\x00" + sysEx(gmOn) + "\x00\xB1\x00\x00"),
			"0:C10800 0:B10078 0:C10800 0:B10078 0:FF0000 0:B10000 0",
		},
		"channel 10 turns melodic": {file(sysEx("\x41\x10\x42\x12\x40\x10\x15\x00\x1B")), "0:B90079 0:C90000 0"},
	} {
		if got := mustParse(t, test.data).listing(); got != test.want {
			t.Errorf("%s: got %s, want %s", name, got, test.want)
		}
	}
}

func TestMasterTuningAddsToAChannelsOwnAndSparesDrums(t *testing.T) {
	const (
		downOne     = "\x00\xB0\x65\x00\x00\x64\x02\x00\x06\x3F"
		chooseBend  = "\x00\xB1\x65\x00\x00\x64\x00"
		upFiftyCent = "\x7F\x7F\x04\x03\x00\x60"
	)
	song := mustParse(t, file(chooseBend+sysEx(upTwo)+sysEx(upFiftyCent)+downOne+"\x00\xB1\x06\x0C"))
	var chosen [midi.Channels][2]byte
	got := map[string]byte{}
	for _, e := range song.Events {
		switch ch := e.Status & 0x0F; e.Data1 {
		case 101, 100:
			chosen[ch][101-e.Data1] = e.Data2
		case 6:
			got[fmt.Sprintf("channel %d RPN %d", ch+1, chosen[ch][1])] = e.Data2
		}
	}
	for key, want := range map[string]byte{
		"channel 1 RPN 2": 65, "channel 1 RPN 1": 96, "channel 2 RPN 2": 66, "channel 2 RPN 0": 12,
		"channel 16 RPN 2": 66, "channel 10 RPN 2": 64, "channel 10 RPN 1": 64,
	} {
		if got[key] != want {
			t.Errorf("%s is %d, want %d", key, got[key], want)
		}
	}
}

func TestARefusalNamesItsCause(t *testing.T) {
	const days = "\xFF\xFF\xFF\x7F"
	for _, test := range []struct{ data, want string }{
		{"", "empty"},
		{"RIFF\x04\x00\x00\x00WAVE", "not a MIDI file"},
		{top[:12], "ends inside its header"},
		{top, "no tracks"},
		{head(1, 1, 0) + one, "division is zero"},
		{head(1, 1, 0xE700) + one, "division is zero"},
		{file(press + days + "\x3C\x00"), "limit of 12 hours"},
		{file(tempo("\x00", 1<<24-1) + press + strings.Repeat("\xFF\xFF"+days+"\x3C\x00", 1000)), "limit of 12 hours"},
		{file("\x00\xD0\x01" + strings.Repeat("\x00\x01", MaxEvents)), "limit of 4000000"},
		{file(strings.Repeat(sysEx(upTwo), 30_000)), "limit of 4000000"},
	} {
		if _, err := Parse([]byte(test.data)); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want an error with %q", err, test.want)
		}
	}
}

// manyTracks makes a song of sixteen interleaved tracks.
func manyTracks(events int) []byte {
	tracks := make([]string, midi.Channels)
	for i := range tracks {
		tracks[i] = press + strings.Repeat("\x01\x3C\x40", events/midi.Channels-1)
	}
	return []byte(file(tracks...))
}

func TestMemoryFollowsTheFileAndNotWhatItDeclares(t *testing.T) {
	for name, data := range map[string][]byte{
		"a large song":        manyTracks(200_000),
		"a huge event length": []byte(variants["huge event length"].data),
		"a huge track length": []byte(variants["length huge"].data),
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Parse(data)
		runtime.ReadMemStats(&after)
		if used := int(after.TotalAlloc - before.TotalAlloc); err != nil || used > 6*len(data)+1<<16 {
			t.Errorf("%s: %d bytes took %d, with error %v", name, len(data), used, err)
		}
	}
}

func BenchmarkParse(b *testing.B) {
	for _, events := range []int{30_000, 300_000, 3_000_000, 8_000_000} {
		b.Run(fmt.Sprint(events), func(b *testing.B) {
			data := manyTracks(events)
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Parse(data); (err != nil) != (events > MaxEvents) {
					b.Fatal(err)
				}
			}
		})
	}
}

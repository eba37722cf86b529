package songfile

import (
	"fmt"
	"runtime"
	"slices"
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

func TestSysExIsGatheredAndAResetGoesFirst(t *testing.T) {
	const reset = "0:FF0000 0"
	for name, test := range map[string]struct{ data, want string }{
		"GM":      {file(sysEx(gmOn)), reset},
		"GM2":     {file(sysEx("\x7E\x7F\x09\x03")), reset},
		"GS":      {file(sysEx("\x41\x10\x42\x12\x40\x00\x7F\x00\x41")), reset},
		"XG":      {file(sysEx("\x43\x10\x4C\x00\x00\x7E\x00")), reset},
		"split":   {file("\x00\xF0\x02\x7E\x7F\x00\xF7\x03\x09\x01\xF7"), reset},
		"escaped": {file("\x00\xF7\x06\xF0" + gmOn + "\xF7"), reset},
		"unended": {file("\x00\xF0\x04"+gmOn, "\x00\xF7\x01\xF7"), "0"},
		"a later track's reset spares the set-up": {
			file("\x00\xC0\x05", "\x00\xC1\x06"+sysEx(gmOn)+"\x00\xC1\x07"), "0:C10600 0:FF0000 0:C00500 0:C10700 0",
		},
	} {
		if got := mustParse(t, test.data).listing(); got != test.want {
			t.Errorf("%s: got %s, want %s", name, got, test.want)
		}
	}
	song := mustParse(t, file(sysEx(upTwo), sysEx(gmOn)+sysEx(rhythmOn2)))
	for i, want := range []string{gmOn, upTwo, rhythmOn2} {
		if got := song.SysEx(song.Events[i]); got != want {
			t.Errorf("SysEx %d is %X, want %X", i, got, want)
		}
	}
}

func port(number byte) string { return "\x00\xFF\x21\x01" + string([]byte{number}) }

func TestPortsAreCountedFromZero(t *testing.T) {
	device := func(name string) string { return "\x00\xFF\x09\x01" + name }
	for name, test := range map[string]struct{ data, want string }{
		"none":                 {file(press, press), "00"},
		"by their numbers":     {file(port(7)+press, port(2)+press, press), "210"},
		"a conductor's SysEx":  {file(sysEx(upTwo), port(3)+press), "00"},
		"SysEx for no channel": {file(port(0)+sysEx(upTwo), port(3)+press), "10"},
		"within a track":       {file(press + "\x60\xFF\x21\x01\x01" + press), "01"},
		"after the set-up":     {file(port(0)+press, "\x00\xC0\x05"+sysEx(upTwo)+port(1)+press), "0111"},
		"a title and a credit": {file(device("A")+device("B")+press, press), "00"},
		"by names":             {file(device("B")+press, device("A")+press, device("B")+press), "010"},
		"numbers over names":   {file(device("A")+port(0)+press, device("B")+port(0)+press, device("C")+press), "000"},
		"more than four":       {file(press, port(1)+press, port(2)+press, port(3)+press, port(4)+press, port(5)+sysEx(gmOn)), "01230"},
	} {
		got := ""
		for _, e := range mustParse(t, test.data).Events {
			got += fmt.Sprint(e.Port)
		}
		if got != test.want {
			t.Errorf("%s: got %s, want %s", name, got, test.want)
		}
	}
	overlapping := file(press+"\x60\x3C\x00", port(1)+"\x30\x90\x3C\x7F\x60\x3C\x00")
	if got, want := mustParse(t, overlapping).listing(), "0:903C7F 0.25:903C7F 0.5:903C00 0.75:903C00 0.75"; got != want {
		t.Errorf("one key on two ports gives %s, want %s", got, want)
	}
}

func TestOnlyWhatCouldBeHeardIsAnOmission(t *testing.T) {
	const xgOn, drum = "\x43\x10\x4C\x00\x00\x7E\x00", "\x00\x99\x26\x40"
	control := func(pairs string) (events string) {
		for ; pairs != ""; pairs = pairs[2:] {
			events += "\x00\xB0" + pairs[:2]
		}
		return events
	}
	gs := func(write string) string { return sysEx("\x41\x10\x42\x12" + write + "\x00") }
	for track, want := range map[string]omission{
		control("\x4A\x10") + press:                                tone,
		control("\x63\x01\x62\x08\x06\x50") + press:                vibrato,
		control("\x65\x00\x64\x05\x06\x01") + press:                vibrato,
		control("\x5E\x20") + press:                                effects,
		gs("\x40\x01\x30\x07"):                                     effects,
		gs("\x40\x41\x22\x01") + press:                             effects,
		control("\x65\x00\x64\x05\x06\x00\x26\x20") + press:        vibrato,
		gs("\x40\x11\x32\x10") + press:                             tone,
		gs("\x49\x00\x00\x00"):                                     dumps,
		sysEx("\x41\x10\x16\x12\x10\x00\x16\x40\x00"):              otherDevices,
		control("\x00\x08") + "\x00\xC0\x04" + press:               variations,
		"\x00\xC9\x19" + drum:                                      kits,
		"\x00\x99\x05\x40":                                         missingSounds,
		sysEx(xgOn) + control("\x00\x40") + "\x00\xC0\x60" + press: missingSounds,
		port(0) + press + port(1) + press + port(2) + press + port(3) + press + port(4) + press: manyPorts,
	} {
		if got := mustParse(t, file(track)).Omissions(true); !slices.Equal(got, omissionNames[want:want+1]) {
			t.Errorf("%X leaves out %q, want %q", track, got, omissionNames[want])
		}
	}
	for _, track := range []string{
		control("\x4A\x40\x5B\x7F\x5D\x7F") + press, control("\x4A\x10") + drum, control("\x00\x08") + press,
		control("\x65\x00\x64\x06\x06\x0F\x4A\x10") + press, control("\x63\x18\x62\x26\x06\x50") + press,
		sysEx(gmOn) + control("\x00\x08") + "\x00\xC0\x04" + press, "\x00\xC9\x30" + drum,
		gs("\x40\x01\x30\x04") + gs("\x40\x11\x16\x34") + gs("\x40\x01\x10\x02\x06") + sysEx("\x41\x10\x45\x12\x10\x00\x00Hi\x00"),
		gs("\x40\x15\x32\x50") + gs("\x40\x02\x01\x40") + sysEx("\x43\x10\x4C\x02\x01\x00\x01\x00") + press,
		sysEx("\x7E\x7F\x06\x01") + sysEx("\x43\x10\x4C\x06\x00\x00Hi"),
	} {
		if got := mustParse(t, file(track)).Omissions(true); got != nil {
			t.Errorf("%X leaves out %q", track, got)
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

package songfile

import (
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/sysex"
)

const (
	press = "\x00\x90\x3C\x7F"
	lift  = "\x60\x90\x3C\x00"
	upper = press + lift
	none  = damage(-1)
)

var (
	lower = tempo("\x30", 250_000) + "\x00\x91\x30\x40\x60\x81\x30\x00"
	clean = file(upper, lower)
	top   = head(1, 2, beat)
	one   = trk(upper + end)
	two   = trk(lower + end)
)

// variants all mean the same as clean.
var variants = map[string]struct {
	data string
	want damage
}{
	"rmi":                    {riff("RIFF", "RMID"+riff("DISP", "odd")+riff("data", clean)+riff("LIST", "INFO")), none},
	"longer header":          {chunk(headerTag, top[8:]+"\x00\x00") + one + two, none},
	"foreign chunks":         {top + chunk("XFIH", "MTrk\x00\x00\x00\x04\x00\x90\x01\x01") + one + two + chunk("XFKM", "x"), none},
	"MTrk in a text":         {file("\x00\xFF\x01\x04MTrk"+upper, lower), none},
	"unknown meta event":     {file("\x00\xFF\x6A\x02\x90\x90"+upper, lower), none},
	"split SysEx":            {file("\x00\xF0\x02\x43\x12\x00\xF7\x03\x00\x43\xF7"+upper, lower), none},
	"note in an escape":      {file("\x00\xF7\x04\x90\x3C\xFF\x7F"+lift, lower), none},
	"padded delta":           {file(press+"\x80\x80\x80\x80"+lift, lower), none},
	"MacBinary":              {"\x00\x04MThd" + strings.Repeat("\x00\x01", 61)[1:] + "\x00" + clean, prefix},
	"header length wrong":    {sized(headerTag, 0, top[8:]) + one + two, badHeader},
	"unknown format":         {head(7, 2, beat) + one + two, badHeader},
	"count too low":          {head(1, 1, beat) + one + two, wrongTrackCount},
	"count too high":         {head(1, 65535, beat) + one + two, wrongTrackCount},
	"format 0, two tracks":   {head(0, 2, beat) + one + two, wrongTrackCount},
	"length zero":            {top + sized(trackTag, 0, upper+end) + two, wrongTrackLength},
	"length short":           {top + sized(trackTag, 4, upper+end) + two, wrongTrackLength},
	"length long":            {top + sized(trackTag, 17, upper+end) + two, wrongTrackLength},
	"length huge":            {top + sized(trackTag, -1, upper+end) + sized(trackTag, -1, lower+end), wrongTrackLength},
	"length swallows track":  {top + trk(upper+end+two), wrongTrackLength},
	"padding between tracks": {top + one + "\x00\x00\x00" + two, strayBytes},
	"padding inside a track": {top + trk(upper+end+"\x00\x00") + two, strayBytes},
	"trailing junk":          {clean + "\x1A\x1A\x90\x3C\x40 downloaded from", strayBytes},
	"two songs":              {clean + clean, secondSong},
	"no end marker":          {top + trk(upper) + two, missingEnd},
	"no end marker, padded":  {top + trk(upper+"\x00\x00\x00\x00") + trk(lower) + "\x1A\x1A\x1A\x1A", missingEnd},
	"last byte missing":      {clean[:len(clean)-1], missingEnd},
	"early end marker":       {file(press+end+lift, lower), earlyEnd},
	"cut in a note":          {top + one + trk(lower+"\x00\x91\x30"), cutEvent},
	"huge event length":      {file(press+"\x00\xFF\x01\xFF\xFF\xFF\x7Fabc"+lift, lower), wrongEventLength},
	"no status":              {file("\x00\x3C\x40"+upper, lower), missingStatus},
	"status across meta":     {file(press+"\x00\xFF\x01\x01x\x60\x3C\x00", lower), carriedStatus},
	"status across SysEx":    {file(press+sysEx("\x01")+"\x60\x3C\x00", lower), carriedStatus},
	"system messages":        {file(press+"\x00\xF8\x00\xF2\x01\x02\x00\xFD\x00\xFE\x60\x3C\x00", lower), systemBytes},
	"clock in mid-message":   {file("\x00\x90\xFE\x3C\xF8\x7F"+lift, lower), systemBytes},
	"velocity 128":           {file("\x00\x90\x3C\x80"+lift, lower), dataOverflow},
	"velocity 255":           {file("\x00\x90\x3C\xFF"+lift, lower), dataOverflow},
	"key with its top bit":   {file("\x00\x90\xBC\x7F"+lift, lower), dataOverflow},
	"tempo zero":             {file(tempo("\x00", 0)+upper, lower), badTempo},
}

func TestADamagedFilePlaysLikeTheCleanOne(t *testing.T) {
	const want = "0:903C7F 0.25:913040 0.375:903C00 0.5:813000 0.5"
	if song := mustParse(t, clean); song.listing() != want || song.Repairs != nil {
		t.Fatalf("the clean file gives %s and %q", song.listing(), song.Repairs)
	}
	for name, v := range variants {
		t.Run(name, func(t *testing.T) {
			song := mustParse(t, v.data)
			if got := song.listing(); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
			if v.want == none && song.Repairs != nil || v.want != none && !slices.Contains(song.Repairs, damageNames[v.want]) {
				t.Errorf("wrong repairs: %q", song.Repairs)
			}
		})
	}
}

func TestAFileCutAnywhereNeverLosesNotesSilently(t *testing.T) {
	for size := range len(clean) {
		if song, err := Parse([]byte(clean[:size])); err == nil && song.Repairs == nil {
			t.Errorf("cut to %d bytes, it plays without a warning", size)
		}
	}
}

func FuzzAnyFileGivesAPlayableSongOrAnError(f *testing.F) {
	for _, v := range variants {
		f.Add([]byte(v.data))
	}
	f.Add([]byte(file(sysEx(gmOn) + sysEx(rhythmOn2) + sysEx(upTwo) + upper)))
	f.Add([]byte(file(port(2)+sysEx("\x43\x10\x4C\x08\x11\x01\x40\x00\x30")+upper, "\x00\xFF\x09\x01A"+upper)))
	f.Fuzz(func(t *testing.T, data []byte) {
		song, err := Parse(data)
		if err != nil {
			return
		}
		song.Omissions(true)
		var last int64
		for _, e := range song.Events {
			if e.Time < last || e.Data1|e.Data2 > midi.MaxData || e.Port >= sysex.Ports || midi.IsChannel(e.Status) && song.SysEx(e) != "" {
				t.Fatalf("bad event %+v after time %d", e, last)
			}
			last = e.Time
		}
		if last > song.End || song.seconds(song.End) > MaxHours*3600 {
			t.Fatalf("the last event is at %d and the end at %d", last, song.End)
		}
	})
}

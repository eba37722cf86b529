package songfile

import (
	"encoding/binary"
	"fmt"
	"strings"
	"testing"
)

// The tests spell files out as strings of bytes.
const (
	end  = "\x00\xFF\x2F\x00"
	beat = 96 // ticks
)

func head(format, tracks, division uint16) string {
	return chunk(headerTag, string([]byte{0, byte(format), byte(tracks >> 8), byte(tracks), byte(division >> 8), byte(division)}))
}

func sized(tag string, length int, body string) string {
	return tag + string(binary.BigEndian.AppendUint32(nil, uint32(length))) + body
}

func chunk(tag, body string) string { return sized(tag, len(body), body) }

func trk(body string) string { return chunk(trackTag, body) }

func riff(tag, body string) string {
	return tag + string(binary.LittleEndian.AppendUint32(nil, uint32(len(body)))) + body + strings.Repeat("\x00", len(body)%2)
}

func tempo(delta string, microseconds int) string {
	return delta + "\xFF\x51\x03" + string([]byte{byte(microseconds >> 16), byte(microseconds >> 8), byte(microseconds)})
}

func sysEx(body string) string {
	return "\x00\xF0" + string([]byte{byte(len(body) + 1)}) + body + "\xF7"
}

// file makes a well-formed file of format 1.
func file(tracks ...string) string {
	data := head(1, uint16(len(tracks)), beat)
	for _, body := range tracks {
		data += trk(body + end)
	}
	return data
}

func mustParse(t testing.TB, data string) *Song {
	t.Helper()
	song, err := Parse([]byte(data))
	if err != nil {
		t.Fatal(err)
	}
	return song
}

func (s *Song) seconds(time int64) float64 { return float64(time) / float64(s.UnitsPerSecond) }

// listing gives each event but a plain SysEx as seconds:bytes, and then the song's length.
func (s *Song) listing() string {
	var b strings.Builder
	for _, e := range s.Events {
		if e.Status != 0xF0 {
			fmt.Fprintf(&b, "%.6g:%02X%02X%02X ", s.seconds(e.Time), e.Status, e.Data1, e.Data2)
		}
	}
	return fmt.Sprintf("%s%.6g", &b, s.seconds(s.End))
}

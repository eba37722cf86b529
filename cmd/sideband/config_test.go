//go:build unix

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/session/config"
)

func parseConfig(path string, contents []byte) ([]config.Preference, error) {
	return config.Parse(path, contents, judgeByFlag)
}

func (u *user) writeConfig(contents string) {
	u.t.Helper()
	home := u.t.TempDir()
	u.env = append(u.env, "HOME="+home, "XDG_CONFIG_HOME="+filepath.Join(home, ".config"))
	for _, folder := range []string{".config/sideband", "Library/Application Support/sideband"} {
		u.must(os.MkdirAll(filepath.Join(home, folder), 0o700))
		u.must(os.WriteFile(filepath.Join(home, folder, "config.toml"), []byte(contents), 0o600))
	}
}

func TestConfigFilesAreReadHoweverTheyWereTyped(t *testing.T) {
	format1, err := os.ReadFile("testdata/config-format1.toml")
	if err != nil {
		t.Fatal(err)
	}
	for contents, want := range map[string]string{
		string(format1): "[{device [USB Audio #2 [hw:1]]} {buffer [64]} {outputs [3,4]} {rate [44100]} " +
			"{midi [keystation /dev/snd/midiC1D0]} {channel [2]} {velocity-curve [soft]}]",
		"":                                       "[]",
		"\uFEFFBuffer\u00a0= 64\r\nMIDI='x'\r\n": "[{buffer [64]} {midi [x]}]",
		"\xff\xfer\x00a\x00t\x00e\x00=\x008\x000\x000\x000\x00":     "[{rate [8000]}]",
		"keyboard = 'AZERTY'\nWait = true":                          "[{keyboard [AZERTY]} {wait [true]}]",
		"device = 'Fl\xfcgel' # \xe9":                               "[{device [Flügel]}]",
		"midi = [\n\u00a0'True Keys', # a\n\"a=b\", '[1, 2,3]',\n]": "[{midi [True Keys a=b [1, 2,3]]}]",
		"\"buffer = 64.0\u3000\n'rate' = '8000'":                    "[{buffer [64]} {rate [8000]}]",
		"midi = ['USB\n  Keys', # wrapped\n'b']":                    "[{midi [USB Keys b]}]",
		"velocity-curve = 'Hard'\noutputs='1,1'":                    "[{velocity-curve [Hard]} {outputs [1,1]}]",
	} {
		if got, err := parseConfig("c.toml", []byte(contents)); err != nil || fmt.Sprint(got) != want {
			t.Errorf("%q gives %v, %v; want %s", contents, got, err, want)
		}
	}
}

func TestConfigMistakesNameTheirLineAndCause(t *testing.T) {
	for contents, want := range map[string]string{
		"\nbufer = 64":                           "c.toml:2: bufer is not a key of the config file; did you mean buffer?",
		"buffer = 1\nrate = 48kHz":               "from 16 to 16384\nc.toml:2: rate is 48kHz; write a whole number",
		"buffer = nan":                           "whole number",
		"buffer = [64]":                          "not a list",
		"buffer =":                               "no value",
		"buffer = 64\nBUFFER = 64":               "c.toml:2: buffer is given twice, first on line 1",
		"device = “usb”":                         "straight quotes",
		"device = true":                          "name in quotes",
		"device = ''":                            "empty",
		`device = "C:\music"`:                    "single quotes",
		"midi = []":                              `"none"`,
		"midi = ['a',\nrate = 1":                 "missing ]\nc.toml:2: rate is 1",
		"outputs = 3,4":                          "[3, 4]",
		"outputs = [1, 2, 3]":                    "two of",
		"keyboard = 'french'":                    "one of qwerty, qwertz, azerty, dvorak, colemak",
		"wait = yes":                             "true or false",
		"wait = 10":                              "true or false",
		"resume = 1":                             "true or false",
		"gain = -3dB":                            "decibels",
		"setlist = 3":                            "name in quotes",
		"[audio]":                                "no tables",
		"\x1b[2J":                                "\uFFFD[2J",
		"format = 0":                             "must be 1",
		"midi = " + strings.Repeat("[", 30000):   "nested",
		"midi = " + strings.Repeat("{a=", 20000): "no tables",
		"midi = [['a']]":                         "nested",
		"buffer: 64":                             "write = in place of the colon",
		"[audio":                                 "no tables",
		strings.Repeat("a.", 30000) + "a = 1":    "nested",
	} {
		_, err := parseConfig("c.toml", []byte(contents))
		if err == nil || !strings.Contains(err.Error(), want) || len(err.Error()) > 300 {
			t.Errorf("%q gives %.400v; want %q", syntax.Brief(contents), err, want)
		}
	}
}

func TestANewerConfigFormatIsTheOnlyComplaint(t *testing.T) {
	_, err := parseConfig("c.toml", []byte("colour = 'red'\nformat = 2"))
	if want := "c.toml:2: format is 2; this Sideband reads only format 1; a newer Sideband is needed"; fmt.Sprint(err) != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestTheConfigFileNeverTouchesARender(t *testing.T) {
	const render = "render --patch bell --note 60 --tail 0 -o -"
	u := newUser(t)
	plain := u.run(render)
	u.writeConfig("rate = 8000\nvelocity_curve = 'fixed'")
	if u.run(render) != plain {
		t.Error("the config file changed a render")
	}
	u.writeConfig("bufer = 64")
	u.run("demo telephone --rate 8000 -o demo.wav")
	u.start("play").expectExit(exitFailure, "config.toml:1: bufer")
	u.writeConfig(strings.Repeat("#", config.MaxBytes+1))
	u.start("demo").expectExit(exitFailure, "config.toml")
}

func FuzzConfig(f *testing.F) {
	f.Add("format = 1\ndevice = 'a # b'\nmidi = [\n\"a\", # one\n'b']\noutputs = [3,4]\nwait = true")
	f.Add("buffer = 64 frames\n\"rate = { a = 1 }\nvelocity-curve: soft\n[audio]")
	f.Fuzz(func(t *testing.T, contents string) {
		preferences, err := parseConfig("c.toml", []byte(contents))
		if err != nil {
			for message := range strings.SplitSeq(err.Error(), "\n") {
				if !strings.HasPrefix(message, "c.toml:") || text.Printable(message) != message {
					t.Fatalf("bad message %q", message)
				}
			}
			return
		}
		for _, p := range preferences {
			if len(p.Values) == 0 || judgeByFlag(p) != nil {
				t.Fatalf("%v was accepted, but no flag takes it", p)
			}
		}
	})
}

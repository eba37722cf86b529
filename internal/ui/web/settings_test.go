package web

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

func TestAPageChoosesOnlyAmongWhatIsListed(t *testing.T) {
	s := newSite(t, nil)
	s.must(os.WriteFile("mine.scl", []byte("Fifths\n1\n3/2\n"), 0o600))
	s.must(os.WriteFile("mine.toml", []byte("pickup = true\n"), 0o600))
	tab := s.connect()
	for command, value := range map[string]string{
		"chooseScale": "mine.scl", "chooseKeymap": "./mine.scl", "chooseProfile": "mine.toml",
		"chooseDevice": "hw:0", "chooseBuffer": "1e9", "chooseRate": "-1", "chooseOutputs": "3",
	} {
		if answer := tab.call(command, protocol.ChosenOption{Value: value}); answer.Error == "" {
			t.Errorf("%s takes %s", command, value)
		}
	}
	if answer := tab.call("switchInput", protocol.SwitchedInput{Name: "./mine.scl", On: true}); answer.Error == "" {
		t.Error("a path is opened as a MIDI input")
	}
}

func TestAScaleOfAnyWidthCanBeShown(t *testing.T) {
	s := newSite(t, nil)
	s.request("POST /upload/importTuning?file=wide.scl&secret=SECRET", strings.NewReader("Wide\n1\n119999.0\n"))
	tab := s.connect()
	tab.watch("tuning")
	var shown protocol.TuningSettings
	s.must(json.Unmarshal([]byte(tab.values("tuning")[0]), &shown))
	if shown.Scale.Value != "wide.scl" || len(shown.Keys) != 12 || shown.Keys[9].Hz != 440 {
		t.Errorf("the tuning is %+v", shown)
	}
}

func TestOnlyWhatAServerDictatesIsLocked(t *testing.T) {
	for host, want := range map[string][2]bool{"JACK": {false, true}, "PipeWire": {false, true}, "ALSA": {false, false}} {
		device := audioout.Device{Name: "USB Audio", Host: host, Channels: 4}
		output := shownOutput{
			asked: audioout.Config{Device: "usb", BufferFrames: 96}, playing: true, devices: []session.Device{{Device: device, Spec: "its spec"}},
			got: audioout.Info{Device: device, Rate: 48000, BufferFrames: 256, Outputs: [2]int{1, 2}},
		}
		if locked := [2]bool{output.buffer().Locked, output.rate().Locked}; locked != want || output.device().Value != "its spec" {
			t.Errorf("on %s the locks are %v, and the device is %+v", host, locked, output.device())
		}
		if saysWhy := strings.Contains(strings.Join(output.notes(), " "), "256 frames, not 96"); saysWhy == (host == "JACK") {
			t.Errorf("on %s the notes are %q", host, output.notes())
		}
	}
}

package web

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

// awaitTopic reads until the latest value of a watched topic is as wanted, and returns that.
func awaitTopic[Value any](b *browserTab, topic protocol.Topic[Value], isWanted func(Value) bool) Value {
	b.t.Helper()
	for {
		if values := b.values(string(topic)); len(values) > 0 {
			var latest Value
			if b.must(json.Unmarshal([]byte(values[len(values)-1]), &latest)); isWanted(latest) {
				return latest
			}
		}
		b.until(func(m protocol.Message) bool { return m.Topic == string(topic) })
	}
}

func (b *browserTab) mustCall(command string, args any) {
	b.t.Helper()
	if answer := b.call(command, args); answer.Error != "" {
		b.t.Fatalf("%s %+v: %s", command, args, answer.Error)
	}
}

func TestAPageThatGoesLetsGoOfItsPedalAndItsBendButNotItsModWheel(t *testing.T) {
	s := newSite(t, nil)
	player, watcher := s.connect(), s.connect()
	watcher.watch("keyboard")
	for wheel, position := range map[protocol.WheelName]int{"bend": -50, "mod": 100, "swell": 30, "sustain": 127} {
		player.mustCall("moveWheel", protocol.WheelMove{Manual: "upper", Wheel: wheel, Position: position})
	}
	awaitTopic(watcher, protocol.KeyboardTopic, func(k protocol.Keyboard) bool {
		return k.Bend == -50 && k.Mod == 100 && k.Swell == 30 && k.Sustain
	})
	s.must(player.conn.CloseNow())
	if left := awaitTopic(watcher, protocol.KeyboardTopic, func(k protocol.Keyboard) bool { return k.Bend == 0 && !k.Sustain }); left.Mod != 100 || left.Swell != 30 {
		t.Errorf("the page has left %+v", left)
	}
}

func TestEachManualIsPlayedOnItsChannelAndLiftedThere(t *testing.T) {
	s := newSite(t, nil)
	player, watcher := s.connect(), s.connect()
	watcher.watch("keyboard", "organ")
	player.mustCall("trySound", protocol.SoundChoice{ID: "organ-console"})
	awaitTopic(watcher, protocol.KeyboardTopic, func(k protocol.Keyboard) bool { return len(k.Manuals) == 3 && k.HasRotors })
	owner := awaitTopic(watcher, protocol.OrganTopic, func(o protocol.Organ) bool { return len(o.Manuals) == 3 }).Owner

	watcher.mustCall("toggleRecording", nil)
	player.mustCall("pressKey", protocol.KeyPress{Manual: "lower", Key: 61, Velocity: 101})
	player.mustCall("pressKey", protocol.KeyPress{Manual: "pedals", Key: 37, Velocity: 102})
	player.mustCall("set", protocol.Settings{Owner: owner, Values: []string{"organ.lower_channel=1"}})
	player.mustCall("pressKey", protocol.KeyPress{Manual: "upper", Key: 73, Velocity: 103})
	player.mustCall("liftKey", protocol.KeyLift{Manual: "lower", Key: 61})
	player.mustCall("moveWheel", protocol.WheelMove{Manual: "upper", Wheel: "bend", Position: 100})
	awaitTopic(watcher, protocol.KeyboardTopic, func(k protocol.Keyboard) bool { return k.Bend == 100 })
	s.must(player.conn.CloseNow())
	awaitTopic(watcher, protocol.KeyboardTopic, func(k protocol.Keyboard) bool { return k.Bend == 0 })
	watcher.mustCall("toggleRecording", nil)

	folder, err := library.RecordingFolder()
	s.must(err)
	takes, _ := filepath.Glob(filepath.Join(folder, "sideband-*.mid"))
	take, err := os.ReadFile(strings.Join(takes, ""))
	s.must(err)
	for _, e := range []engine.Event{
		engine.NoteOn(2, 61, 101), engine.NoteOn(3, 37, 102), engine.NoteOn(2, 73, 103),
		engine.NoteOff(2, 61), engine.NoteOff(3, 37), engine.NoteOff(2, 73),
	} {
		if message := []byte{e.Status, e.Data1, e.Data2}; !strings.Contains(string(take), string(message)) {
			t.Errorf("the take lacks % x", message)
		}
	}
}

func TestKeysAndWheelsThatDoNotExistAreRefused(t *testing.T) {
	page := newSite(t, nil).connect()
	for _, c := range []struct {
		command string
		args    any
		want    string
	}{
		{"pressKey", protocol.KeyPress{Manual: "upper", Key: 128, Velocity: 1}, "the key is 128"},
		{"pressKey", protocol.KeyPress{Manual: "upper", Key: 60}, "the velocity is 0"},
		{"pressKey", protocol.KeyPress{Manual: "choir", Key: 60, Velocity: 1}, `no manual "choir"`},
		{"moveWheel", protocol.WheelMove{Manual: "upper", Wheel: "bend", Position: -101}, "between -100 and 100"},
		{"moveWheel", protocol.WheelMove{Manual: "upper", Wheel: "mod", Position: -1}, "between 0 and 127"},
		{"moveWheel", protocol.WheelMove{Manual: "upper", Wheel: "cc120"}, `no wheel "cc120"`},
	} {
		if got := page.call(c.command, c.args).Error; !strings.Contains(got, c.want) {
			t.Errorf("%+v gives %q, want %q", c.args, got, c.want)
		}
	}
}

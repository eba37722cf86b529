package stagefile

import (
	"os"
	"reflect"
	"testing"

	"github.com/sideband-synth/sideband/engine"
)

func fixture(t testing.TB, name string) []byte {
	t.Helper()
	contents, err := os.ReadFile("testdata/format1/" + name + ".toml")
	if err != nil {
		t.Fatal(err)
	}
	return contents
}

func checkRead[T any](t *testing.T, got T, err error, want T) {
	t.Helper()
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("read\n%+v\nwith the error %v; want\n%+v", got, err, want)
	}
}

func TestAFormat1SetupMeansWhatItDid(t *testing.T) {
	got, err := ParseSetup("f", fixture(t, "setup"))
	checkRead(t, got, err, Setup{
		Name: "Every key", Category: "Splits", Description: "A bass below, and a piano on the second keyboard",
		Zones: []Zone{{
			Name: "bass", Patch: Reference{"electric-bass", Position{"f", 8}},
			Keys: [2]int{0, 42}, Velocities: [2]int{1, 127}, Transpose: -12, Ignores: engine.Sustain | engine.Bend,
		}, {
			Name: "right hand", Patch: Reference{"pianos/mine.toml", Position{"f", 15}},
			Keys: [2]int{43, 127}, Velocities: [2]int{20, 110}, Channel: 2, Input: "Keystation", GainDB: -3.5, Pan: 0.25,
			Ignores:  engine.Wheel | engine.Expression | engine.Aftertouch,
			Settings: []string{"index.max=2", "keys=[C1, C7]"}, SettingsAt: Position{"f", 25},
		}},
	})
}

func TestAFormat1SetListMeansWhatItDid(t *testing.T) {
	got, err := ParseSetList("f", fixture(t, "setlist"))
	checkRead(t, got, err, SetList{Name: "Friday", Entries: []Entry{
		{Name: "opener", Sound: Reference{"organ-jazz", Position{"f", 6}}},
		{
			Name: "St. Louis Blues", Note: "In F\nSolo after the second chorus",
			Sound: Reference{"ballad.toml", Position{"f", 9}}, Backing: Reference{"songs/blues.mid", Position{"f", 10}},
			Tempo: 92.5, Transpose: -2, GainDB: 1.5, BackingGainDB: -6,
		},
		{Name: "3", Sound: Reference{"piano", Position{"f", 20}}},
	}})
}

func TestAFormat1ProfileMeansWhatItDid(t *testing.T) {
	got, err := ParseProfile("f", fixture(t, "profile"))
	checkRead(t, got, err, Profile{Name: "My board", DrawbarMap: "nord", InvertDrawbars: true, Pickup: true, Controls: []Control{
		{"brightness", engine.Control{Source: "cc74", Channel: 3, Target: "layer.tine.index.max", Range: []float64{0.5, 6}, Invert: true, Pickup: true}, "nano"},
		{"speed", engine.Control{Source: "cc64", Target: "rotary.speed", Range: []float64{0, 1}, Toggle: true}, ""},
		{"next", engine.Control{Source: "cc82", Target: "setlist.next", Latching: true, Pickup: true}, ""},
		{"band", engine.Control{Source: "aftertouch", Target: "backing.gain", Range: []float64{-30, 6}, Pickup: true}, ""},
	}})
}

package host

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
)

func update(t *testing.T, player *performer, before, after performance.Performance) performance.Performance {
	t.Helper()
	if err := obeyAll(must(difference(before, after)), player.obey); err != nil {
		t.Fatal(err)
	}
	return after
}

func withProfile(p performance.Performance, toml string) performance.Performance {
	p.Profile.File = must(stagefile.ParseProfile("test.toml", []byte(toml)))
	return p
}

// withSong gives a performance a backing song of one note, which lasts ten seconds.
func withSong(t *testing.T, p performance.Performance) performance.Performance {
	t.Helper()
	path := filepath.Join(t.TempDir(), "song.mid")
	file := "MThd\x00\x00\x00\x06\x00\x00\x00\x01\x00\x01MTrk\x00\x00\x00\x0c\x00\x90\x3c\x64\x14\x80\x3c\x00\x00\xff\x2f\x00"
	if err := os.WriteFile(path, []byte(file), 0o600); err != nil {
		t.Fatal(err)
	}
	p.Backing.Song = must(performance.ReadSong(path))
	return p
}

func TestEverySettingOfAZoneReachesTheEngine(t *testing.T) {
	for name, change := range map[string]func(*performance.Zone){
		"keys": func(z *performance.Zone) { z.Keys = [2]int{0, 58} }, "velocities": func(z *performance.Zone) { z.Velocities = [2]int{1, 9} },
		"channel": func(z *performance.Zone) { z.OnlyChannel = 2 }, "input": func(z *performance.Zone) { z.InputName = "other" },
		"transpose": func(z *performance.Zone) { z.Transpose = 3 }, "gain": func(z *performance.Zone) { z.GainDB = -6 },
		"pan": func(z *performance.Zone) { z.Pan = 1 },
	} {
		before := solo(parse(""))
		z, updated := before.Zones[0], newOffline(before)
		change(&z)
		after := update(t, updated, before, before.Replace(z))
		if worstDifference(updated, newOffline(after)) > inaudible || worstDifference(updated, newOffline(before)) < inaudible {
			t.Errorf("%s has not been heard", name)
		}
	}
}

func TestANewProfileKeepsTheLiveEdits(t *testing.T) {
	p := solo(parse("index.max = 1"))
	updated := newOffline(p)
	p = update(t, updated, p, edited(p, homeID, "index.max=4"))
	p = update(t, updated, p, withProfile(p, "drawbar_map = 'nord'"))
	if worst := worstDifference(updated, newOffline(p)); !(worst < inaudible) {
		t.Errorf("the sound differs by %g", worst)
	}
}

func TestTheBackingSongPlaysOnThroughEditsAndIntoTheNextEngine(t *testing.T) {
	p := withSong(t, solo(parse("")))
	first := newOffline(p)
	second := func() { first.engine.Render(make([]float32, propertyRate), make([]float32, propertyRate), nil) }
	first.engine.Send(engine.Act(engine.PlayBacking))
	second()
	p = update(t, first, p, edited(p, homeID, "mode=am"))
	p = update(t, first, p, withProfile(p, "drawbar_map = 'nord'"))
	second()
	var news report
	if err := first.report(&news); err != nil {
		t.Fatal(err)
	}
	h := startSilent(t, Config{Performance: p, Snapshot: news.Snapshot})
	if song := h.Status().Backing; !song.Playing || song.Length != 10 || song.Seconds < 2 || song.Seconds > 2.001 {
		t.Errorf("the song is at %+v", song)
	}
}

func TestPressesOfRecordAreCountedOnceAcrossEngines(t *testing.T) {
	h, _, err := newHost(t.Context(), Config{Performance: withProfile(solo(parse("")), "[control.r]\nsource = 20\ntarget = 'record'")})
	if err != nil {
		t.Fatal(err)
	}
	defer h.end()
	for range 3 {
		send(h, press(20)...)
		if err := h.startStandIn(); err != nil {
			t.Fatal(err)
		}
		h.stopStandIn()
	}
	if presses := h.Status().RecordPresses; presses != 3 {
		t.Errorf("there were %d presses", presses)
	}
}

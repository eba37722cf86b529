package performance

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/patches"
)

func TestTheEngineGetsEachEntrysZonesGainAndSong(t *testing.T) {
	inFolder(t, map[string]string{
		"gig/a.mid": song(60), "gig/two.toml": layerOf("bell", "brass") + "zone.z1.gain = -2",
		"gig/list.toml": `
			entry.one.sound = "two.toml"
			entry.one.gain = -3
			entry.one.backing = "a.mid"
			entry.one.backing_gain = -5
			entry.two.sound = "two.toml"
			entry.two.transpose = 2
			entry.two.tempo = 80`,
	})
	p, warnings, err := Load(Request{Patch: "clav", Bank: FactoryBank, SetList: "gig/list.toml", Backing: "./gig/a.mid", BackingGainDB: -1})
	config := must(p, err).Config()
	var got []string
	for _, z := range config.Zones {
		got = append(got, fmt.Sprint(z.Entries, z.Programs, z.GainDB))
	}
	if want := []string{"[] [] 0", "[0] [] -3", "[0] [] -5", "[1] [] 0", "[1] [] -2"}; !slices.Equal(got, want) {
		t.Errorf("the zones are %q, want %q", got, want)
	}
	one, two, backing := config.SetList[0], config.SetList[1], config.Backing
	if one.Song != backing.Song || one.Song.Seconds() != 0.5 || one.SongGainDB != -5 || two.Song != nil || two.Transpose != 2 || two.Tempo != 80 || backing.GainDB != -1 {
		t.Errorf("got %+v and %+v", one, two)
	}
	if len(backing.Zones) != 129 || backing.Zones[7].Patch != p.Config().Backing.Zones[7].Patch || load(t, Request{}).Config().Backing.Zones != nil {
		t.Error("General MIDI must be there only for a song, and the same each time")
	}
	if len(warnings) != 1 || !strings.Contains(warnings[0], "clav is not played") {
		t.Errorf("the warnings are %q", warnings)
	}
}

func TestASetListReadAgainKeepsTheZonesAndSongsThatHaveNotChanged(t *testing.T) {
	entry := func(name, sound, song string) string {
		return fmt.Sprintf("[entry.%s]\nsound = '%s'\nbacking = '%s'\n", name, sound, song)
	}
	inFolder(t, map[string]string{
		"a.mid": song(60), "b.mid": song(61), "two.toml": layerOf("bell", "brass"),
		"list.toml": entry("moved", "two.toml", "a.mid") + entry("changed", "bell", "b.mid") + entry("gone", "two.toml", "a.mid"),
	})
	before, _, err := Load(Request{SetList: "list.toml", Settings: []string{"pan=0.5"}})
	was := spell(must(before, err))
	write(t, "b.mid", song(62))
	write(t, "list.toml", entry("changed", "clav", "b.mid")+entry("moved", "two.toml", "a.mid"))
	after := before.WithSetList(must(ReadSetList("list.toml", before.SetList.Settings...)))
	var got []string
	for _, z := range after.Zones[1:] {
		old, _ := before.Zone(z.ID)
		got = append(got, fmt.Sprint(z.ID, z.Entries, z.Patch == old.Patch, z.Patch.Number("pan")))
	}
	if want := []string{"2 [1] true 0.5", "3 [1] true 0.5", "7 [0] false 0.5"}; !slices.Equal(got, want) || len(after.Setups) != 1 {
		t.Errorf("got %q and %d setups, want %q", got, len(after.Setups), want)
	}
	if old, now := before.SetList.Entries, after.SetList.Entries; now[1].Song != old[0].Song || now[0].Song.Equal(old[1].Song) {
		t.Error("only the song that has not changed must stay")
	}
	if spell(before) != was {
		t.Error("the earlier value changed")
	}
}

func TestSongsBeyondTheLimitAreRefusedAtTheirLine(t *testing.T) {
	padded := song(60) + strings.Repeat("\x00", maxSongBytes/2)
	inFolder(t, map[string]string{
		"a.mid": padded, "b.mid": padded,
		"list.toml": "[entry.a]\nsound = 'bell'\nbacking = 'a.mid'\n[entry.b]\nsound = 'bell'\nbacking = 'b.mid'",
	})
	if _, err := ReadSetList("list.toml"); !errors.Is(err, errSongsTooLarge) || !strings.HasPrefix(err.Error(), "list.toml:6: ") {
		t.Errorf("got %v", err)
	}
}

// writeNight writes list.toml, with a setup for each entry. Every zone has a setting of its own, so no two share a patch.
func writeNight(t testing.TB, entries, zones int) {
	inFolder(t, map[string]string{"a.mid": song(60)})
	var list strings.Builder
	for e := range entries {
		var setup strings.Builder
		for z := range zones {
			name := patches.Names()[(e*zones+z)%len(patches.Names())]
			fmt.Fprintf(&setup, "[zone.z%d]\npatch = '%s'\nset = ['name=%d.%[1]d']\n", z, name, e)
		}
		write(t, fmt.Sprintf("own/setup%d.toml", e), setup.String())
		fmt.Fprintf(&list, "[entry.e%d]\nsound = 'setup%[1]d'\nbacking = 'a.mid'\n", e)
	}
	write(t, "list.toml", list.String())
}

func TestTheLongestSetListOfTheLargestSetupsFits(t *testing.T) {
	writeNight(t, stagefile.MaxEntries, stagefile.MaxZones)
	p, _, err := Load(Request{SetList: "list.toml"})
	if got := must(Decode("p.json", must(must(p, err).Encode()))); len(got.Zones) != 1+stagefile.MaxEntries*stagefile.MaxZones {
		t.Errorf("got %d zones", len(got.Zones))
	}
}

func BenchmarkLoadASetListOf100Setups(b *testing.B) {
	writeNight(b, 100, 4)
	for b.Loop() {
		p, _, err := Load(Request{SetList: "list.toml"})
		must(p, err)
	}
}

func BenchmarkEncodeAndDecodeASetListOf100Setups(b *testing.B) {
	writeNight(b, 100, 4)
	p, _, err := Load(Request{SetList: "list.toml"})
	must(p, err)
	for b.Loop() {
		must(Decode("p.json", must(p.Encode())))
	}
}

func TestASetListWithoutANameGoesByItsFiles(t *testing.T) {
	inFolder(t, map[string]string{"gigs/New Year.toml": "entry.a.sound = 'bell'"})
	if name := load(t, Request{SetList: "gigs/New Year.toml"}).SetList.Name; name != "New Year" {
		t.Errorf("its name is %q", name)
	}
}

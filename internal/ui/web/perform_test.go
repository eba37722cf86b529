package web

import (
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

func TestAZoneShowsEveryKeyButItsPatchAndAPageCanNameNoPath(t *testing.T) {
	page := newSite(t, nil).connect()
	page.watch("zones", "params")
	page.mustCall("trySound", protocol.SoundChoice{ID: "piano-over-bass"})
	page.mustCall("addEntry", protocol.NewEntry{})
	shown := awaitTopic(page, protocol.ZonesTopic, func(m protocol.ZoneMap) bool { return m.Setup != 0 })
	params := awaitTopic(page, protocol.ParamsTopic, func(map[string]protocol.Param) bool { return true })
	bass := shown.Zones[0]
	for _, field := range bass.Fields {
		if params[field.Param].Label == "" {
			t.Errorf("%s has no parameter", field.Key)
		}
	}
	if len(bass.Fields) != len(stagefile.ZoneKeys())-1 {
		t.Errorf("the fields are %+v", bass.Fields)
	}

	zone, inSetup := bass.Fields[0].Owner, protocol.ZoneInSetup{Setup: shown.Setup, Name: bass.Name}
	entry, backing := protocol.Owner{Kind: protocol.OwnerEntry, Name: shown.Name}, protocol.Owner{Kind: protocol.OwnerBacking}
	setting := func(owner protocol.Owner, value string) protocol.Settings {
		return protocol.Settings{Owner: owner, Values: []string{value}}
	}
	const path = "../secret.toml"
	for _, test := range []struct {
		command string
		args    any
		want    string
	}{
		{"set", setting(zone, "patch="+path), "not a key"},
		{"set", setting(zone, "gain=1000"), "between -60 and 60"},
		{"set", setting(zone, "keys=[H2, C4]"), `a note such as "C4"`},
		{"set", setting(protocol.Owner{Kind: zone.Kind, ID: zone.ID, Name: "other"}, "gain=1"), `no zone named "other"`},
		{"set", setting(entry, "backing="+path), "not a key"},
		{"set", setting(entry, "tempo=fast"), "must be a number"},
		{"set", setting(backing, "gain=nan"), "finite"},
		{"setZoneKeys", protocol.ZoneKeyRanges{Setup: shown.Setup, Ranges: []protocol.ZoneKeyRange{{Name: bass.Name, Low: 9, High: 2}}}, "empty"},
		{"setZoneSound", protocol.ZoneWithText{ZoneInSetup: inSetup, Text: path}, "is a path"},
		{"addZone", protocol.NewZone{Beside: bass.ID, Sound: path}, "is a path"},
		{"addEntry", protocol.NewEntry{Sound: path}, "is a path"},
		{"setEntrySound", protocol.EntryWithText{Name: entry.Name, Text: path}, "is a path"},
		{"openSetList", protocol.OfferedFile{ID: path}, "no longer there"},
		{"chooseSong", protocol.SongChoice{ID: path}, "no longer there"},
		{"saveSetList", protocol.SetListSave{Name: path}, "a set list's name"},
	} {
		if got := page.call(test.command, test.args).Error; !strings.Contains(got, test.want) {
			t.Errorf("%s with %+v gives %q", test.command, test.args, got)
		}
	}
}

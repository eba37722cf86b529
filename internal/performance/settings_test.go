package performance

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestAnOrgansSettingsPassOverTheOtherZonesOfASetupOrASetList(t *testing.T) {
	inFolder(t, map[string]string{
		"list.toml":  "entry.a.sound = 'organ-trio'\nentry.b.sound = 'bell'\nentry.c.sound = 'piano-over-bass'",
		"outer.toml": layerOf("organ-trio") + "zone.z0.set = ['organ.percussion=off']",
	})
	settings := []string{"Organ.drawbars=888888888", "rotary.speed=fast", "pan=0.5"}
	for _, request := range []Request{{Patch: "organ-trio"}, {Patch: "outer.toml"}, {SetList: "list.toml"}} {
		request.Settings = settings
		for _, z := range load(t, request).Zones {
			isOrgan := strings.HasPrefix(z.Origin.Factory, "organ")
			got := fmt.Sprint(z.Patch.Has("organ"), z.Patch.Has("rotary"), z.Patch.Text("rotary.speed") == "fast", z.Patch.Number("pan"))
			if want := fmt.Sprint(isOrgan, isOrgan, isOrgan, 0.5); got != want {
				t.Errorf("in %s%s, %s has %s, want %s", request.Patch, request.SetList, z.Origin.Factory, got, want)
			}
		}
	}
	for _, z := range readSound("piano-over-bass", "rotary.speed=fast").Zones {
		if !z.Patch.Has("rotary") {
			t.Errorf("where no zone had a rotary speaker, %s did not get one", z.Name)
		}
	}
}

func TestASettingForOneZoneIsSentToTheSetupsFile(t *testing.T) {
	inFolder(t, nil)
	if _, _, err := Load(Request{Patch: "organ-trio", Settings: []string{"zone.bass.gain=2"}}); !errors.Is(err, errZoneSetting) {
		t.Errorf("got %v", err)
	}
}

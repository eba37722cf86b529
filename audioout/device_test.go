package audioout

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"
)

func expectCandidates(t *testing.T, devices []Device, wants map[string][]string) {
	t.Helper()
	for name, want := range wants {
		var got []string
		for _, device := range candidates(devices, name) {
			got = append(got, device.Host+":"+device.Name)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
}

func alsa(name string, plugin plugin, isDefault bool) Device {
	d := Device{Name: name, Host: hostALSA, plugin: plugin, hostDefault: isDefault}
	if isDefault {
		d.rank = systemDefault
	}
	d.rank = alsaRank(d)
	return d
}

func TestADeviceIsFoundByPartOfItsNameOrByItsSoundSystem(t *testing.T) {
	expectCandidates(t, []Device{
		{Name: "Speakers", Host: hostPipeWire, hostDefault: true, rank: pipeWireServer},
		alsa("sysdefault", noPlugin, false),
		alsa("Scarlett USB (hw:1,0)", noPlugin, false),
		alsa("pipewire", pipeWirePlugin, false),
		alsa("default", pipeWirePlugin, true),
	}, map[string][]string{
		"":                  {"PipeWire:Speakers", "ALSA:default", "ALSA:pipewire"},
		"default":           {"ALSA:default"},
		"usb":               {"ALSA:Scarlett USB (hw:1,0)"},
		"hw:1":              {"ALSA:Scarlett USB (hw:1,0)"},
		"alsa":              {"ALSA:default"},
		"pipewire":          {"PipeWire:Speakers"},
		"PipeWire:":         {"PipeWire:Speakers"},
		"alsa:pipewire":     {"ALSA:pipewire"},
		"sysdefault (ALSA)": {"ALSA:sysdefault"},
		"pulse (ALSA)":      nil, "alsa:speakers": nil, "jack": nil, "JACK:": nil, "moog": nil,
	})
}

func TestJACKIsNeverReachedThroughALSAsPlugInUnlessThatIsAskedFor(t *testing.T) {
	plugin := alsa("jack", jackPlugin, true)
	expectCandidates(t, []Device{plugin, {Name: "system", Host: hostJACK, hostDefault: true, rank: jackServer}},
		map[string][]string{"": {"JACK:system"}, "jack": {"JACK:system"}, "alsa:jack": {"ALSA:jack"}})
	expectCandidates(t, []Device{plugin}, map[string][]string{"": nil, "jack": nil})
}

func TestARunningServersPlugInBeatsTakingItsCard(t *testing.T) {
	expectCandidates(t, []Device{alsa("HDMI (hw:0,3)", noPlugin, true), alsa("pulse", pulsePlugin, false)},
		map[string][]string{"": {"ALSA:pulse", "ALSA:HDMI (hw:0,3)"}})
}

func TestEachCardCanBeChosenOnEachOfWindowsSoundSystems(t *testing.T) {
	expectCandidates(t, []Device{
		{Name: "Speakers", Host: hostWASAPI, hostDefault: true, rank: lowLatencyHost},
		{Name: "Line (USB)", Host: hostWASAPI},
		{Name: "Speakers", Host: "MME", hostDefault: true, rank: systemDefault},
		{Name: "Line (USB)", Host: "MME", Channels: 2, Rate: 44100},
	}, map[string][]string{
		"": {"WASAPI:Speakers", "MME:Speakers"}, "usb": {"WASAPI:Line (USB)"}, "mme": {"MME:Speakers"},
		"mme:usb": {"MME:Line (USB)"}, "Line (USB) (MME, 2 channels, 44100 Hz)": {"MME:Line (USB)"},
	})
}

func TestNothingThatADriverReportsIsTrusted(t *testing.T) {
	for kind, want := range map[int]string{8: "ALSA", 12: "JACK", 16: "PulseAudio", 17: "sndio", 18: "Own", -1: "Own"} {
		if got := plausibleHost(kind, "Own\n"); got != want {
			t.Errorf("host type %d is %q, want %q", kind, got, want)
		}
	}
	for _, absurd := range []float64{0, -1, math.NaN(), math.Inf(1), 89478480} {
		if got := plausibleLatency(absurd, time.Millisecond); got != time.Millisecond {
			t.Errorf("a latency of %g s became %v", absurd, got)
		}
		if got := plausibleRate(absurd, 48000); got != 48000 {
			t.Errorf("a rate of %g Hz became %d", absurd, got)
		}
	}
	if plausibleLatency(0.25, time.Millisecond) != time.Second/4 || plausibleRate(44099.9, 0) != 44100 {
		t.Error("a sound figure was not believed")
	}
	if plausibleChannels(-1) != 0 || plausibleChannels(1<<30) != mostChannels || plausibleBuffer(-1, 128) != 128 {
		t.Error("an absurd count was believed")
	}
	if got := plausibleName("\x1b[2J\xff"+strings.Repeat("é", 999), ""); strings.Contains(got, "\x1b") || len([]rune(got)) != longestName {
		t.Errorf("a name became %q", got)
	}
}

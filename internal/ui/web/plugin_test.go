package web

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/ui/scope"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

// asPlugin serves a site's session once more, as a plugin does.
func (s *site) asPlugin(warning string) *site {
	l, err := Listen(DefaultAddress)
	s.must(err)
	plugin := &site{Server: ServePlugin(l, s.session, warning), t: s.t, play: s.play}
	s.t.Cleanup(plugin.Close)
	return plugin
}

func TestAPluginsPageCannotReachDevicesRecordOrQuit(t *testing.T) {
	program := newSite(t, nil)
	plugin := program.asPlugin("")
	page := plugin.connect()
	var refused []string
	for name := range program.router.commands {
		if _, found := plugin.router.commands[name]; !found && page.call(name, nil).Error != "" {
			refused = append(refused, name)
		}
	}
	slices.Sort(refused)
	want := "chooseBuffer chooseDevice chooseOutputs chooseRate hearEveryKeyboard keepSettings listDevices quit switchInput toggleRecording"
	if got := strings.Join(refused, " "); got != want {
		t.Errorf("a plugin refuses %q, want %q", got, want)
	}

	page.watch("audio", "midiInputs", "tabletLink", "config", "profileTargets")
	if shown := slices.Concat(page.values("audio"), page.values("midiInputs"), page.values("tabletLink")); len(shown) > 0 {
		t.Errorf("a plugin shows %s", shown)
	}
	if config := page.values("config")[0]; !strings.Contains(config, `"Sounds"`) || strings.Contains(config, "quit") {
		t.Errorf("a plugin's files are %s", config)
	}
	if targets := page.values("profileTargets")[0]; !strings.Contains(targets, `"Silence"`) || strings.Contains(targets, `"Record"`) {
		t.Errorf("a plugin offers to learn %.500s", targets)
	}
}

func TestOnlyAPluginsPageIsToldOfAHostAndItsWarning(t *testing.T) {
	const warning = "The project's state is <b>damaged</b>."
	program := newSite(t, nil)
	for s, isPlugin := range map[*site]bool{program: false, program.asPlugin(warning): true} {
		page := s.connect()
		page.watch("host")
		var host protocol.Host
		s.must(json.Unmarshal([]byte(page.values("host")[0]), &host))
		if host.IsPlugin != isPlugin || (host.Warning == warning) != isPlugin {
			t.Errorf("the host is %+v, where a plugin is %v", host, isPlugin)
		}
	}
}

func TestAPluginsMetersAndSpectrumFallWhenNoSoundArrives(t *testing.T) {
	const rate = 48000
	s := newSite(t, nil).asPlugin("")
	page := s.connect()
	page.watch("meters", "spectrum")
	silent := page.values("spectrum")[0]
	s.play(rate, slices.Repeat([]float32{0.1, 0.1, 0, 0, -0.1, -0.1, 0, 0}, rate/16))
	page.watch("meters", "spectrum")

	isAtRest := func() bool {
		meters, spectra := page.values("meters"), page.values("spectrum")
		var latest protocol.Meters
		s.must(json.Unmarshal([]byte(meters[len(meters)-1]), &latest))
		return latest.LeftDB == scope.MeterFloorDB && spectra[len(spectra)-1] == silent
	}
	if isAtRest() {
		t.Fatal("the sound is not shown")
	}
	page.until(func(protocol.Message) bool { return isAtRest() })
}

func TestTheEditorOffersEachMacroByTheNumberThatAPatchGivesIt(t *testing.T) {
	labels := map[string]string{}
	for _, group := range controlSources() {
		for _, choice := range group.Choices {
			labels[choice.Value] += choice.Label
		}
	}
	for source, want := range map[string]string{"cc101": "CC 101", "cc102": "Macro 1 (CC 102)", "cc109": "Macro 8 (CC 109)", "cc110": "CC 110"} {
		if labels[source] != want {
			t.Errorf("%s is offered as %q", source, labels[source])
		}
	}
}

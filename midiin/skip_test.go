package midiin

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/midiin/internal/port"
)

// portsOf makes a device's ports. Systems other than Linux do not name the device.
func portsOf(device string, names ...string) (ports []port.Port) {
	for i, name := range names {
		ports = append(ports, port.Port{
			Name: name, Device: device, Address: fmt.Sprint("24:", i), Hardware: true, Merged: strings.HasSuffix(name, "MIDI 2.0"),
		})
	}
	return ports
}

func TestOnlyControlAndDuplicatePortsAreSkipped(t *testing.T) {
	// Each row is a device and its ports, with a minus before those to skip.
	for _, row := range [][]string{
		{"Minilab3", "Minilab3 MIDI", "Minilab3 DIN THRU", "-Minilab3 MCU/HUI", "Minilab3 ALV"},
		{"Oxygen Pro 49", "Oxygen Pro 49 USB MIDI", "Oxygen Pro 49 MIDI DIN", "-Oxygen Pro 49 Mackie/HUI"},
		{"Keys", "-Keys DAW Port", "Keys MIDI Port"},
		{"Studio Controller 88 Mk2", "Studio Controller 88 Mk2 Keyboa", "-Studio Controller 88 Mk2 Transp"},
		{"Launchkey Mini MK3", "Launchkey Mini MK3 Launchkey Mi", "-Launchkey Mini MK3 Launchkey Mi"},
		{"DAW Keys", "DAW Keys MIDI 1", "DAW Keys MIDI 2", "-DAW Keys Mackie"},
		{"Stage", "-Stage:MIDI 2.0", "Stage:Group 1 (Keys)", "-Stage:Group 2 (InControl)"},
		{"Launchkey 9", "-Launchkey 9:MIDI 2.0", "Launchkey 9:Group 1", "Launchkey 9:Group 2"},
		{"Stage", "Stage:MIDI 2.0"},
		{"Pad", "-Pad:MIDI 2.0", "Pad:Group 1 (DAW)"},
		{"Transport", "Transport DAW"},
		{"Desk", "Desk MCU", "Desk HUI"},
		{"Synth", "Synth MIDI 1", "Synth Dawn", "Synth Shuichi", "Synth Transporter", "Synth Trans"},
		{"", "Launchkey Mini MK3 MIDI Port", "-Launchkey Mini MK3 DAW Port"},
		{"", "Keystation 49 MK3 (USB MIDI)", "-Keystation 49 MK3 (Transport)"},
		{"", "KOMPLETE KONTROL A61", "-Komplete Kontrol DAW - 1"},
		{"", "2- Keystation 88 MK3", "-MIDIIN2 (2- Keystation 88 MK3)"},
		{"", "LKMK3 MIDI", "-MIDIIN2 (LKMK3 MIDI)"},
		{"", "MIDISPORT 2x2", "MIDIIN2 (MIDISPORT 2x2)"},
		{"", "Mackie Onyx", "Digital Piano", "MCU Pro"},
		{"", "IAC Driver Bus 1", "IAC Driver From DAW"},
		{"", "", "()"},
	} {
		ports := portsOf(row[0], row[1:]...)
		for i := range ports {
			ports[i].Name = strings.TrimPrefix(ports[i].Name, "-")
		}
		beside := append(portsOf("Other", "Other MIDI 1"), ports...)
		for i, p := range ports {
			if why := whySkipped(p, beside); (why != "") != strings.HasPrefix(row[i+1], "-") {
				t.Errorf("%q of %q: skipped as %q", row[i+1], row, why)
			}
		}
	}
}

func TestASkippedPortIsHeardWhenItAloneIsNamed(t *testing.T) {
	ports := portsOf("Keys", "Keys:MIDI 2.0", "Keys:Main", "Keys:DAW")
	for spec, want := range map[string][]port.Port{"keys": ports[1:2], "daw": ports[2:], "2.0": ports[:1], "24:2": ports[2:]} {
		if got := chosen(spec, ports); !slices.Equal(got, want) {
			t.Errorf("%q gives %v, want %v", spec, got, want)
		}
	}
}

package port

import (
	"slices"
	"testing"
)

func TestAKeyboardKeepsItsAddressWhenItsNamesakeLeaves(t *testing.T) {
	upper, lower, pedals, twin := device{"Keys", "usb1"}, device{"Keys", "usb2"}, device{"Pedals", "usb3"}, device{name: "Pad"}
	n := numbering{}
	for _, step := range []struct {
		devices []device
		want    []string
	}{
		{[]device{upper, lower, pedals}, []string{"Keys 0:1", "Keys 0:2", "Pedals 0:1"}},
		{[]device{lower, pedals}, []string{"Keys 0:2", "Pedals 0:1"}},
		{[]device{pedals, lower, upper}, []string{"Pedals 0:1", "Keys 0:2", "Keys 0:1"}},
		{[]device{twin, twin}, []string{"Pad 0:1", "Pad 0:2"}},
	} {
		var got []string
		for _, p := range n.ports(step.devices) {
			got = append(got, p.Name+" "+p.Address)
		}
		if !slices.Equal(got, step.want) {
			t.Errorf("%v are listed as %q, want %q", step.devices, got, step.want)
		}
	}
}

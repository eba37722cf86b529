package panel

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/patch"
)

// unsummarised are the keys that the title shows already, or that say nothing of the sound.
var unsummarised = []string{"format", "name", "description"}

// summary says in a line what a section holds in a patch.
func (s *section) summary(p *patch.Patch) string {
	switch {
	case s.control != "":
		return p.Text(s.id+"source") + " → " + p.Text(s.id+"target")
	case s.groups != nil:
		return fmt.Sprintf("%s:%s, index %s, level %s",
			pitchOf(p, s.id+"carrier"), pitchOf(p, s.id+"modulator"), p.Text(s.id+"index.max"), p.Text(s.id+"level"))
	case s.isOff(p):
		return "off"
	}
	var given []string
	for _, f := range s.fields {
		if p.Has(f.Key) && !f.Inherited(p) && !isPowerSwitch(f) && !slices.Contains(unsummarised, f.Key) {
			given = append(given, strings.TrimSpace(wordOf(f)+" "+withUnit(f.Text(p), f.Unit)))
		}
	}
	switch {
	case len(given) > 0:
		return strings.Join(given, ", ")
	case s.layer != "":
		return "as the patch"
	case isPowerSwitch(s.fields[0]):
		return "on"
	}
	return "defaults"
}

// isOff is true of an effect, a filter or an organ that the patch lacks or has switched off.
func (s *section) isOff(p *patch.Patch) bool {
	first := s.fields[0]
	return first.Dormant(p) || (isPowerSwitch(first) || first.Param.Key == "filter.type") && first.Text(p) == "off"
}

// isEditedIn does not count what a layer only inherits.
func (s *section) isEditedIn(zone session.Zone) bool {
	return zone.Edited && slices.ContainsFunc(fieldsOf(s), func(f session.Field) bool {
		return f.Differs(zone.Patch, zone.Saved) && (!f.Inherited(zone.Patch) || !f.Inherited(zone.Saved))
	})
}

func isPowerSwitch(f session.Field) bool { return wordOf(f) == "on" }

// wordOf is the last part of a field's key.
func wordOf(f session.Field) string { return f.Key[strings.LastIndexByte(f.Key, '.')+1:] }

// pitchOf is an oscillator's ratio, or its fixed frequency.
func pitchOf(p *patch.Patch, oscillator string) string {
	if p.Has(oscillator + ".hz") {
		return p.Text(oscillator+".hz") + " Hz"
	}
	return p.Text(oscillator + ".ratio")
}

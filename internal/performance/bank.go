package performance

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/patch"
)

// The bank may take up to half of what the encoding holds, so that no number of the player's files stops the start.
const (
	maxBankZones  = maxZones / 2
	maxBankLayers = maxLayers / 2
)

// BankSounds is every sound of the library, read and numbered, for [Performance.WithBank].
type BankSounds struct {
	// Warnings has a line for each of the player's files that is broken or empty.
	Warnings []string

	programs []program
}

// A program is a number of the bank, and what it chooses.
type program struct {
	entry library.Entry
	// sound has no zones if the entry is broken, unless it is the factory's of the same name, with the factory's patches.
	sound Sound
}

// ReadBank reads the library's entries, less those for which held has a patch, by path. Nothing in the player's folder makes it fail.
func ReadBank(entries []library.Entry, held map[string]*patch.Patch) BankSounds {
	r := newReader()
	bank := r.bank(entries, held)
	bank.Warnings = r.warnings
	return bank
}

func (r *reader) bank(entries []library.Entry, held map[string]*patch.Patch) (bank BankSounds) {
	zones, layers := 0, 0
	warned := map[string]bool{} // one broken patch breaks every setup that has it
	untouched := newReader()
	untouched.finder = library.FactoryFinder()
	for _, entry := range entries {
		sound, err := r.soundUnlessHeld(entry, held[entry.Path])
		if err != nil {
			outcome := "cannot choose " + entry.Name
			if factory, ok := entry.Factory(); ok {
				sound, _ = untouched.sound(factory) // which a test has read
				outcome = "chooses the factory's " + factory.Name
			}
			if cause, _, _ := strings.Cut(err.Error(), "\n"); !warned[cause] {
				warned[cause] = true
				r.warn(fmt.Sprintf("%s (until that is mended, %s %s)", cause, numberOf(entry), outcome))
			}
		}
		for _, z := range sound.Zones {
			zones, layers = zones+1, layers+len(z.Patch.Layers())
		}
		if zones > maxBankZones || layers > maxBankLayers {
			r.warn(fmt.Sprintf("the banks are full, so no program change chooses %s or the sounds after it; keep fewer in your folder", entry.Name))
			break
		}
		bank.programs = append(bank.programs, program{entry, sound})
	}
	return bank
}

func (r *reader) soundUnlessHeld(entry library.Entry, held *patch.Patch) (Sound, error) {
	if held == nil {
		return r.sound(entry)
	}
	origin := OriginOf(entry)
	return Sound{Zones: []Zone{{Zone: engine.Zone{Patch: held}, Origin: origin}}, Origin: origin}, nil
}

func numberOf(entry library.Entry) string {
	return fmt.Sprintf("program %d of bank %d", entry.Program, entry.Bank)
}

// HasBank reports whether program changes choose among the library's sounds.
func (p Performance) HasBank() bool {
	return p.takesBank() && slices.ContainsFunc(p.Zones, func(z Zone) bool { return len(z.Programs) > 0 })
}

// takesBank is false where program changes belong to a set list or to General MIDI.
func (p Performance) takesBank() bool {
	return len(p.SetList.Entries) == 0 && !slices.ContainsFunc(p.Zones, func(z Zone) bool { return z.Drums })
}

// WithBank gives every sound of the library its program. One that the performance has already, other than as a part
// or with settings, keeps its zones, with their IDs and edits, even if its file is broken now. A zone whose only place
// was a program, and whose sound is gone, is dropped. With a set list or General MIDI nothing changes.
func (p Performance) WithBank(bank BankSounds) Performance {
	p, _ = p.withBank(bank)
	return p
}

// withBank also warns of each sound that it leaves out for naming one input too many.
func (p Performance) withBank(bank BankSounds) (_ Performance, warnings []string) {
	if !p.takesBank() {
		return p, nil
	}
	before := map[originKey][]int{}
	for _, held := range p.heldSounds() {
		first, key := &p.Zones[held.zones[0]], held.origin.key()
		if len(first.Channels) == 0 && (before[key] == nil || len(first.Programs) > 0) {
			before[key] = held.zones
		}
	}
	inputs := p.Inputs()
	p = p.clone()
	hadPlace := p.clearPlaces(func(z *Zone) *[]int { return &z.Programs })
	for _, each := range bank.programs {
		var err error
		if inputs, err = inputs.withThoseOf(each.sound); err != nil {
			warnings = append(warnings, fmt.Sprintf("%s, %s, is left out: %v", each.entry.Name, numberOf(each.entry), err))
			continue
		}
		kept := before[OriginOf(each.entry).key()]
		if kept == nil && each.sound.Zones != nil {
			kept = before[each.sound.Origin.key()]
		}
		for _, z := range p.keepOrAdd(kept, each.sound) {
			z.Programs = []int{each.entry.Number()}
		}
	}
	return p.without(func(z Zone) bool { return hadPlace[z.ID] && !z.HasPlace() }), warnings
}

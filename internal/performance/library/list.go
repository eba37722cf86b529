package library

import (
	"embed"
	"slices"
	"strings"
	"sync"

	"github.com/sideband-synth/sideband/patches"
)

// ProgramsInBank is how many sounds a MIDI bank holds.
const ProgramsInBank = 128

// The banks after bank 0, which has the factory's first patches. Keyboards store these numbers, so they never change.
const (
	userBank         = 1
	laterFactoryBank = 2
	setupBank        = 3
	laterUserBank    = 4 // and all after it
)

//go:embed setups/*.toml
var factorySetups embed.FS

// setupPrograms lists the factory's setups in the order of their program numbers. A new one goes at the end.
//
//go:embed setups/programs.txt
var setupPrograms string

func factorySetupNames() []string { return strings.Fields(setupPrograms) }

// Number is the entry's program, with ProgramsInBank to each bank.
func (e Entry) Number() int { return e.Bank*ProgramsInBank + e.Program }

// numbered gives the nth entry of a series its place. The series fills one bank, and goes on in a later one.
func (e Entry) numbered(n, bank, laterBank int) Entry {
	e.Bank, e.Program = bank, n%ProgramsInBank
	if n >= ProgramsInBank {
		e.Bank = laterBank + n/ProgramsInBank - 1
	}
	return e
}

// Factory returns the factory's patches and then its setups, with their numbers.
func Factory() []Entry { return slices.Clone(factoryEntries()) }

var factoryEntries = sync.OnceValue(func() (entries []Entry) {
	for n, name := range patches.Names() {
		entries = append(entries, Entry{Name: name}.numbered(n, 0, laterFactoryBank))
	}
	for n, name := range factorySetupNames() {
		entries = append(entries, Entry{Name: name, Bank: setupBank, Program: n})
	}
	return entries
})

// List returns the factory's patches and setups in program order, then the user's by name.
// A user's sound with a factory name takes that one's place and number. A set list, a
// profile, a pipe or a device in the user's folder is no sound.
func List() []Entry { return new(Lister).List() }

// A Lister lists the library again and again, and reads only the files that have changed.
// The zero value is ready. One goroutine at a time may use it.
type Lister struct{ files map[string]listedFile }

type listedFile struct {
	stamp   Stamp
	isSound bool
}

// List is as the function [List].
func (l *Lister) List() []Entry {
	entries := Factory()
	factory := len(entries)
	files := make(map[string]listedFile, len(l.files))
	for _, own := range UserFiles() {
		file := l.files[own.Path]
		if file.stamp.Renew(own.Path) {
			file.isSound = own.isSound()
		}
		files[own.Path] = file
		if !file.isSound {
			continue
		}
		if i := slices.IndexFunc(entries[:factory], named(own.Name)); i >= 0 {
			entries[i].Name, entries[i].Path = own.Name, own.Path
		} else {
			entries = append(entries, own.numbered(len(entries)-factory, userBank, laterUserBank))
		}
	}
	l.files = files
	return entries
}

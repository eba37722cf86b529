// Package gm says which sound a bank and a program stand for under General MIDI and its
// extensions: GM2, Roland's GS and Yamaha's XG.
package gm

import "slices"

// A Standard is the one whose reset was last sent.
type Standard uint8

// The standards. Snapshots keep these numbers.
const (
	None Standard = 0
	GM1  Standard = 1
	GM2  Standard = 2
	GS   Standard = 3
	XG   Standard = 4
)

// DrumChannel plays drums until it is told otherwise. It is counted from 0.
const DrumChannel = 9

// The high halves of the banks that are more than a variation.
const (
	bankXGEffects    = 64
	bankGM2Drums     = 120
	bankGM2Melodic   = 121
	bankXGEffectKits = 126
	bankXGDrums      = 127
)

// A Mode is what SysEx has made of a part.
type Mode uint8

// The modes. Snapshots keep these numbers.
const (
	Unset   Mode = 0
	Melodic Mode = 1
	// FirstSetup and the three after it are drums that share a setup: a pitch, level and pan for each key.
	FirstSetup Mode = 2
	// Drums has no setup.
	Drums Mode = 6
)

// A Selection is a bank and a program.
type Selection struct {
	Bank, BankLow, Program byte
	// HasBank says that the high half has been sent.
	HasBank bool
}

// A Part is what one channel has been told about its sound. The zero value has been told nothing.
type Part struct {
	Mode Mode
	// Next has the bank for the next program change, and Chosen is as the last one left it.
	Next, Chosen Selection
}

// SelectBank takes the high half of a bank.
func (p *Part) SelectBank(bank byte) { p.Next.Bank, p.Next.HasBank = bank, true }

// ChooseProgram takes a program change.
func (p *Part) ChooseProgram(program byte) {
	p.Next.Program = program
	p.Chosen = p.Next
}

// SetMode acts at once. In XG, where the bank would outrank it, it drops a bank that says otherwise.
func (p *Part) SetMode(mode Mode, standard Standard) {
	p.Mode = mode
	for _, s := range [...]*Selection{&p.Next, &p.Chosen} {
		if standard == XG && s.isDrumBank() != (mode != Melodic) {
			*s = Selection{Program: s.Program}
		}
	}
}

// Setups is how many drum setups a module has.
const Setups = int(Drums - FirstSetup)

// Setup returns the drum setup, from 0, that a part on a channel shares with others, if it has one.
func (p *Part) Setup(channel int) (setup int, has bool) {
	if p.Mode == Unset {
		return 0, channel == DrumChannel
	}
	return int(p.Mode) - int(FirstSetup), p.Mode >= FirstSetup && p.Mode < Drums
}

func (s Selection) isDrumBank() bool {
	return s.Bank == bankGM2Drums || s.Bank == bankXGEffectKits || s.Bank == bankXGDrums
}

// IsDrums reports whether the part, on a channel from 0 to 15, plays a kit.
func (p *Part) IsDrums(standard Standard, channel int) bool {
	s, byMode := p.Chosen, p.Mode > Melodic || p.Mode == Unset && channel == DrumChannel
	switch {
	case standard == XG:
		// Sequencers send bank 0 unasked, also ahead of a kit's program.
		return s.isDrumBank() || byMode && (!s.HasBank || s.Bank == 0 && slices.Contains(usualKits, s.Program))
	case standard == GM1, standard == GS, p.Mode != Unset:
		return byMode
	case s.Bank == bankGM2Melodic:
		return false
	case standard == GM2:
		return byMode || s.Bank == bankGM2Drums
	default:
		return byMode || s.isDrumBank()
	}
}

// A Sound is one of General MIDI's programs, or else keys of the song kit.
type Sound struct {
	Program int
	// Keys is nil unless the song kit plays it.
	Keys *Keys
	// IsStandIn says that a real module has another variation or kit here.
	IsStandIn bool
}

// Sound returns what the part plays on a channel from 0 to 15.
func (p *Part) Sound(standard Standard, channel int) Sound {
	s := p.Chosen
	mayBeXG := standard == XG || standard == None
	switch drums := p.IsDrums(standard, channel); {
	case drums && mayBeXG && s.Bank == bankXGEffectKits:
		return xgEffectKit(s.Program)
	case drums && (standard == XG && s.Bank != bankGM2Drums || mayBeXG && s.Bank == bankXGDrums):
		return xgKit(s.Program)
	case drums:
		return gsKit(s.Program, standard)
	case mayBeXG && s.Bank == bankXGEffects:
		return effect(xgEffects[s.Program])
	case standard == GM1:
		return variation(s.Program, 0)
	case standard == XG && s.Bank != bankGM2Melodic:
		return Sound{Program: int(s.Program), IsStandIn: s.Bank != 0 || s.BankLow != 0}
	case standard == GS, s.Bank != bankGM2Melodic:
		return variation(s.Program, s.Bank)
	default:
		return variation(s.Program, s.BankLow)
	}
}

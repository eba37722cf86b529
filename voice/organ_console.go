package voice

import (
	"fmt"
	"math"
	"slices"

	"github.com/sideband-synth/sideband/patch"
)

// An organKey is one of an organ's live keys. The drawbars of all manuals come first.
type organKey uint8

const (
	percussion organKey = organKey(numManuals)*Drawbars + iota // 0 is off, and then as percussionBars
	percussionSlow
	percussionSoft
	percussionDrop
	keyClick
	releaseClick
	leakage
	taper
	numOrganKeys
)

func drawbarKey(manual Manual, bar int) organKey { return organKey(int(manual)*Drawbars + bar) }

// organParams are the rows of the patch's table, by organKey.
var organParams = func() (params [numOrganKeys]patch.Param) {
	keys := [numOrganKeys]string{
		percussion: "percussion", percussionSlow: "percussion_decay", percussionSoft: "percussion_soft", percussionDrop: "percussion_drop",
		keyClick: "click", releaseClick: "release_click", leakage: "leakage", taper: "taper",
	}
	for manual, name := range [numManuals]string{Upper: "bar", Lower: "lower_bar", Pedals: "pedal_bar"} {
		for bar := range Drawbars {
			keys[drawbarKey(Manual(manual), bar)] = fmt.Sprint(name, bar+1)
		}
	}
	for i, key := range keys {
		params[i], _ = patch.Lookup("organ." + key)
	}
	return params
}()

// A console is where an organ's drawbars and switches stand, as [patch.Patch.Number] gives them.
type console [numOrganKeys]float64

func (c *console) set(key organKey, value float64) {
	param := &organParams[key]
	if param.Kind != patch.KindNumber {
		value = math.Round(value)
	}
	c[key] = min(max(value, param.Min), param.Max)
}

// An organ is a program's console, and the controls that move it for each note.
type organ struct {
	console  console
	controls []boundControl
}

// Drawbar returns the source that moves one drawbar, counted from 0.
func Drawbar(manual Manual, bar int) Source { return firstDrawbar + Source(drawbarKey(manual, bar)) }

// ForgetDrawbars leaves every drawbar to the patch.
func (c *Controllers) ForgetDrawbars() { clear(c[firstDrawbar:]) }

// IsOnConsole reports whether the parameter is an organ's switch, or a drawbar of its lower manual or
// pedals. A controller on one channel moves those for every manual, so the program leaves their
// controls to its owner, who has [Program.Set].
func (p Parameter) IsOnConsole() bool { return p.scope == organScope && p.number >= Drawbars }

func organParameter(key organKey) Parameter { return Parameter{scope: organScope, number: uint16(key)} }

func hasManual(p *patch.Patch, manual Manual) bool {
	return p.Has([numManuals]string{Upper: "organ", Lower: "organ.lower", Pedals: "organ.pedals"}[manual])
}

func findOrganParameter(p *patch.Patch, key string) (Parameter, bool) {
	i := slices.IndexFunc(organParams[:], func(param patch.Param) bool { return param.Key == key })
	if i < 0 || !isOrgan(p) || organKey(i) < percussion && !hasManual(p, Manual(i/Drawbars)) {
		return Parameter{}, false
	}
	return organParameter(organKey(i)), true
}

func readOrgan(p *patch.Patch, controls []boundControl) *organ {
	o := new(organ)
	for key := range numOrganKeys {
		o.console[key] = p.Number(organParams[key].Key)
		if key < percussion {
			fromMIDI := Control{Source: firstDrawbar + Source(key), to: fullDrawbar}
			o.controls = append(o.controls, boundControl{Control: fromMIDI, target: organParameter(key)})
		}
	}
	for _, control := range controls {
		if control.target.scope == organScope && (control.Source.BelongsToNote() || !control.target.IsOnConsole()) {
			o.controls = append(o.controls, control)
		}
	}
	return o
}

// set does nothing to a nil organ.
func (o *organ) set(key organKey, value float64) {
	if o != nil {
		o.console.set(key, value)
	}
}

// consoleFor returns the console with the values that its controls ask for.
func (p *Program) consoleFor(valueOf func(Control) (float64, bool)) console {
	c := p.organ.console
	for i := range p.organ.controls {
		control := &p.organ.controls[i]
		if value, moved := valueOf(control.Control); moved && p.suspended&control.bit == 0 {
			c.set(organKey(control.target.number), value)
		}
	}
	return c
}

// Registration returns where the upper manual's drawbars stand, from 0 to 8.
func (p *Program) Registration(controllers *Controllers) (positions [Drawbars]float64) {
	if p.organ != nil {
		c := p.consoleFor(func(c Control) (float64, bool) { return c.Value(controllers) })
		copy(positions[:], c[:])
	}
	return positions
}

// readConsole brings an organ note's console up to date.
func (v *Voice) readConsole() {
	v.console = v.program.consoleFor(func(c Control) (float64, bool) { return c.valueFor(v) })
}

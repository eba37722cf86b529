package effect

import (
	"github.com/sideband-synth/sideband/internal/base/kernel"
	"github.com/sideband-synth/sideband/internal/base/param"
)

// effects lists the effects in the order in which the sound passes through them.
// To add one, write a file like drive.go and name its definition here.
var effects = [...]definition{
	scannerEffect,
	driveEffect,
	eqEffect,
	phaserEffect,
	chorusEffect,
	rotaryEffect,
	echoEffect,
	reverbEffect,
}

// A definition is what an effect's file says of it.
type definition struct {
	table *Table
	// build allocates the effect for a rate in hertz. The chain then tunes and resets it.
	build func(kernels *kernel.Set, rate float64) stage
	// rings says that its sound goes on for more than a few milliseconds after its input,
	// so that Chain.Hush must cut it off.
	rings bool
}

// A stage is one effect at work. The chain smooths its knobs and works its on switch.
type stage interface {
	// tune takes the knobs' values: before each reset or skip, and while one of the stage's own
	// moves, for each place of the next segment but its first.
	tune(values *knobValues)
	// reset forgets all sound and motion, and settles on the values that tune last gave.
	reset()
	// longest returns how long the next segment may be, and whether it must be brief.
	longest() (frames int, brief bool)
	// plan lays out that segment. The last may have been cut short, unless it was brief.
	plan(frames int)
	// process replaces some frames of it, from one on, with the stage's whole output, dry part included.
	process(left, right []float32, from int)
	// skip lets silent frames pass, and settles as reset does.
	skip(frames int64)
	// memoryFrames is the longest that sound can stay inside unheard.
	memoryFrames() int
}

// A turner is a stage with motors.
type turner interface {
	// follow takes the motors' angles and speeds from a stage of the same effect.
	follow(other stage)
}

// A Table is an effect's part of the patch format. The effect is present in a patch
// that has the table.
type Table struct {
	Name   string
	Title  string
	Params []param.Param // in the order of their declarations

	knobs    []Knob
	on       Knob
	switched bool // it has an on switch
}

// Tables returns the effects' tables, in the order of the effects. Callers must not change them.
func Tables() []Table {
	tables := make([]Table, len(effects))
	for i, e := range effects {
		tables[i] = *e.table
	}
	return tables
}

// knob declares a live parameter, which follows a change with the given time constant.
func (t *Table) knob(smoothingSeconds float64, p param.Param) Knob {
	p = p.Smoothed(smoothingSeconds)
	k := numKnobs
	numKnobs++
	knobs[k] = knob{Param: p, table: t, dottedKey: t.option(p)}
	t.knobs = append(t.knobs, k)
	return k
}

// onSwitch declares the knob that sends the sound through the effect or around it.
func (t *Table) onSwitch(id uint32) Knob {
	t.on = t.knob(quick, param.Switch(id, "on", "true", "Whether the effect sounds, given that its table is present"))
	t.switched = true
	return t.on
}

// option declares a parameter that is no knob, and returns its key in a patch.
func (t *Table) option(p param.Param) string {
	t.Params = append(t.Params, p)
	return t.Name + "." + p.Key
}

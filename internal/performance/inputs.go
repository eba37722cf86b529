package performance

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/engine"
)

// Inputs are the different texts, in lower case, by which a performance picks out ports. The first is input 1.
type Inputs []string

// Inputs numbers those of the profile's controls, and then those of the zones that have a place.
func (p Performance) Inputs() (inputs Inputs) {
	for _, c := range p.Profile.File.Controls {
		inputs = inputs.with(c.InputName)
	}
	for i := range p.Zones {
		if z := &p.Zones[i]; z.InputName != "" && z.HasPlace() {
			inputs = inputs.with(z.InputName)
		}
	}
	return inputs
}

// Of returns the engine.Event.Inputs of what comes from a port. What comes from none, named "", is of every input.
func (in Inputs) Of(portName string) (bits uint8) {
	if portName == "" {
		return math.MaxUint8
	}
	portName = strings.ToLower(portName)
	for i, part := range in {
		if strings.Contains(portName, part) {
			bits |= 1 << i
		}
	}
	return bits
}

func (in Inputs) with(name string) Inputs {
	if name == "" || in.number(name) > 0 {
		return in
	}
	return append(slices.Clip(in), strings.ToLower(name))
}

// withThoseOf adds a sound's inputs, unless that makes too many.
func (in Inputs) withThoseOf(sound Sound) (Inputs, error) {
	more := in
	for _, z := range sound.Zones {
		more = more.with(z.InputName)
	}
	if err := more.check(); err != nil {
		return in, err
	}
	return more, nil
}

// number is 0 for no name.
func (in Inputs) number(name string) int { return 1 + slices.Index(in, strings.ToLower(name)) }

func (in Inputs) check() error {
	if len(in) <= engine.MaxInputs {
		return nil
	}
	return fmt.Errorf("the zones and controls name more different inputs than the limit of %d: %.40q; spell each port one way",
		engine.MaxInputs, []string(in[:engine.MaxInputs+1]))
}

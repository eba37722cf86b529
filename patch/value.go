package patch

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/param"
	"github.com/sideband-synth/sideband/internal/base/syntax"
)

// A value is what a key holds. It never changes once a section has it.
type value struct {
	toml    syntax.Value // normalised; what Text returns and TOML writes
	number  float64
	numbers []float64
	line    int  // 0 for a value from With
	faulty  bool // already reported, so checks that need it keep quiet
}

func numberValue(x float64) value { return value{toml: syntax.NumberOf(x), number: x} }
func textValue(s string) value    { return value{toml: syntax.StringOf(s)} }

// parse reads a value as it stands in a file. The error follows the key's name
// in a sentence.
func (p *Param) parse(source string) (value, error) {
	v, err := p.declared.Parse(source, p.read)
	switch {
	case errors.Is(err, syntax.ErrLeadingZero):
		return value{}, fmt.Errorf("%w, or put drawbar digits in quotes", err)
	case errors.Is(err, syntax.ErrDecibels):
		return value{}, fmt.Errorf("%w (a level is a factor: 0.5 is -6 dB)", err)
	}
	return value{toml: v, number: v.Number, numbers: numbersIn(v.Items)}, err
}

// numbersIn returns the numbers of a list, and of the lists inside it, in order.
func numbersIn(items []syntax.Value) (numbers []float64) {
	for _, item := range items {
		if item.Kind == syntax.List {
			numbers = append(numbers, numbersIn(item.Items)...)
		} else {
			numbers = append(numbers, item.Number)
		}
	}
	return numbers
}

// asTOML supplies the quotes that a setting may leave out.
func (p *Param) asTOML(source string) string { return p.declared.AsTOML(source, p.read) }

func isWhole(x float64) bool { return x == math.Trunc(x) }

func readPoles(p *param.Param, v syntax.Value) (syntax.Value, error) {
	if v.Kind != syntax.Number || v.Number != p.Min && v.Number != p.Max {
		return v, fmt.Errorf("it must be %v or %v%s", p.Min, p.Max, param.QuotesHint(v))
	}
	return v, nil
}

func readPhase(p *param.Param, v syntax.Value) (syntax.Value, error) {
	if strings.EqualFold(v.Text, "free") {
		return syntax.StringOf("free"), nil
	}
	if !p.Holds(v) {
		return v, fmt.Errorf(`it must be %s, or "free"`, p.Span())
	}
	return v, nil
}

// readGroup gives every way of writing one choke group the same text.
func readGroup(p *param.Param, v syntax.Value) (syntax.Value, error) {
	if v.Kind == syntax.Number && isWhole(v.Number) {
		v = syntax.StringOf(v.String())
	}
	if v.Kind != syntax.String {
		return v, errors.New("it must be a whole number, or a name in quotes")
	}
	if v.Text == "0" {
		v.Text = ""
	}
	return p.Read(syntax.StringOf(strings.ToLower(v.Text)))
}

func readKey(p *param.Param, v syntax.Value) (syntax.Value, error) {
	key, err := p.Read(param.KeyNumber(v))
	if err != nil {
		return v, fmt.Errorf(`%w, or a note such as "C4"`, err)
	}
	return key, nil
}

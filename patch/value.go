package patch

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/patch/internal/limit"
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
	decoded, err := syntax.Decode(source)
	switch {
	case p.declared.NoteLengths && strings.Contains(source, "/"):
		return value{}, fmt.Errorf("is %s; write it in quarter notes: 1 for a quarter, 0.5 for an eighth, 0.75 for a dotted eighth", syntax.Brief(source))
	case errors.Is(err, syntax.ErrBareWord):
		return value{}, p.explainBareWord(source, err)
	case errors.Is(err, syntax.ErrLeadingZero):
		return value{}, fmt.Errorf("%w, or put drawbar digits in quotes", err)
	case errors.Is(err, syntax.ErrDecibels):
		return value{}, fmt.Errorf("%w (a level is a factor: 0.5 is -6 dB)", err)
	case err != nil:
		return value{}, err
	}
	v, err := p.read(p, decoded)
	if err != nil {
		return value{}, fmt.Errorf("is %s; %w", syntax.Brief(decoded.String()), err)
	}
	return v, nil
}

// explainBareWord advises quotes only where they would help.
func (p *Param) explainBareWord(source string, needsQuotes error) error {
	if strings.HasPrefix(source, "[") {
		return needsQuotes
	}
	quoted := syntax.StringOf(source)
	if _, err := p.read(p, quoted); err != nil {
		return fmt.Errorf("is %s; %w", syntax.Brief(source), err)
	}
	return fmt.Errorf("%w: write %s", needsQuotes, syntax.Brief(quoted.String()))
}

func (p *Param) span() string {
	return "between " + syntax.FormatNumber(p.Min) + " and " + syntax.FormatNumber(p.Max)
}

func (p *Param) holds(v syntax.Value) bool {
	return v.Kind == syntax.Number && p.Min <= v.Number && v.Number <= p.Max
}

func isWhole(x float64) bool { return x == math.Trunc(x) }

func readNumber(p *Param, v syntax.Value) (value, error) {
	switch {
	case v.Kind != syntax.Number:
		return value{}, fmt.Errorf("it must be a number %s%s", p.span(), quotesHint(v))
	case !p.holds(v):
		return value{}, fmt.Errorf("it must be %s", p.span())
	}
	return numberValue(v.Number), nil
}

func readInteger(p *Param, v syntax.Value) (value, error) {
	switch {
	case p.holds(v) && isWhole(v.Number):
		return numberValue(v.Number), nil
	case p.Min == p.Max:
		return value{}, fmt.Errorf("it must be %v%s", p.Min, quotesHint(v))
	}
	return value{}, fmt.Errorf("it must be a whole number %s%s", p.span(), quotesHint(v))
}

func readPoles(p *Param, v syntax.Value) (value, error) {
	if v.Kind != syntax.Number || v.Number != p.Min && v.Number != p.Max {
		return value{}, fmt.Errorf("it must be %v or %v%s", p.Min, p.Max, quotesHint(v))
	}
	return numberValue(v.Number), nil
}

func quotesHint(v syntax.Value) string {
	if _, err := strconv.ParseFloat(v.Text, 64); err != nil {
		return ""
	}
	return ", without quotes"
}

func readSwitch(_ *Param, v syntax.Value) (value, error) {
	if v.Kind != syntax.Bool {
		hint := ", without quotes"
		if v.Kind == syntax.Number {
			hint = ", and not a number"
		}
		return value{}, errors.New("it must be true or false" + hint)
	}
	return value{toml: v, number: v.Number}, nil
}

func readChoice(p *Param, v syntax.Value) (value, error) {
	position := slices.Index(p.Choices, strings.ToLower(v.Text))
	if position < 0 {
		return value{}, fmt.Errorf("it must be %s%s", either(p.Choices), didYouMean(v.Text, p.Choices))
	}
	return value{toml: syntax.StringOf(p.Choices[position]), number: float64(position)}, nil
}

// either lists two or more alternatives: "a, b or c".
func either(names []string) string {
	last := len(names) - 1
	return strings.Join(names[:last], ", ") + " or " + names[last]
}

func didYouMean(word string, valid []string) string {
	if near := nearest(word, valid); near != "" {
		return " (did you mean " + near + "?)"
	}
	return ""
}

func readText(_ *Param, v syntax.Value) (value, error) {
	switch {
	case v.Kind != syntax.String:
		return value{}, errors.New("it must be a text in quotes")
	case utf8.RuneCountInString(v.Text) > limit.TextLetters:
		return value{}, fmt.Errorf("it is longer than the limit of %d letters", limit.TextLetters)
	}
	return textValue(v.Text), nil
}

func readPhase(p *Param, v syntax.Value) (value, error) {
	if strings.EqualFold(v.Text, "free") {
		return textValue("free"), nil
	}
	if !p.holds(v) {
		return value{}, fmt.Errorf(`it must be %s, or "free"`, p.span())
	}
	return numberValue(v.Number), nil
}

// readGroup gives every way of writing one choke group the same text.
func readGroup(p *Param, v syntax.Value) (value, error) {
	if v.Kind == syntax.Number && isWhole(v.Number) {
		v = syntax.StringOf(v.String())
	}
	if v.Kind != syntax.String {
		return value{}, errors.New("it must be a whole number, or a name in quotes")
	}
	if v.Text == "0" {
		v.Text = ""
	}
	return readText(p, syntax.StringOf(strings.ToLower(v.Text)))
}

// keyNumber turns a note's name into its key, with C4 at 60, and leaves any
// other value as it is.
func keyNumber(v syntax.Value) syntax.Value {
	if key, ok := text.Key(v.Text); ok {
		return syntax.NumberOf(float64(key))
	}
	return v
}

func readKey(p *Param, v syntax.Value) (value, error) {
	key, err := readInteger(p, keyNumber(v))
	if err != nil {
		return value{}, fmt.Errorf(`%w, or a note such as "C4"`, err)
	}
	return key, nil
}

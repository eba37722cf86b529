package param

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
)

// A Reader checks a TOML value against a parameter, and returns it in its normal
// form. The error says what the value must be.
type Reader func(*Param, syntax.Value) (syntax.Value, error)

// Read is the usual Reader of every kind but a list. A choice comes back with
// its position as its Number.
func (p *Param) Read(v syntax.Value) (syntax.Value, error) {
	switch p.Kind {
	case KindNumber:
		return p.readNumber(v)
	case KindInteger:
		return p.readInteger(v)
	case KindSwitch:
		return readSwitch(v)
	case KindChoice:
		return p.readChoice(v)
	}
	return readText(v)
}

// Span spells the range, as in "between 0 and 1".
func (p *Param) Span() string {
	return "between " + syntax.FormatNumber(p.Min) + " and " + syntax.FormatNumber(p.Max)
}

// Holds reports whether v is a number within the range.
func (p *Param) Holds(v syntax.Value) bool {
	return v.Kind == syntax.Number && p.Min <= v.Number && v.Number <= p.Max
}

func (p *Param) holdsWhole(v syntax.Value) bool {
	return p.Holds(v) && v.Number == math.Trunc(v.Number)
}

func (p *Param) readNumber(v syntax.Value) (syntax.Value, error) {
	switch {
	case v.Kind != syntax.Number:
		return v, fmt.Errorf("it must be a number %s%s", p.Span(), QuotesHint(v))
	case !p.Holds(v):
		return v, fmt.Errorf("it must be %s", p.Span())
	}
	return v, nil
}

func (p *Param) readInteger(v syntax.Value) (syntax.Value, error) {
	switch {
	case p.holdsWhole(v):
		return v, nil
	case p.Min == p.Max:
		return v, fmt.Errorf("it must be %v%s", p.Min, QuotesHint(v))
	}
	return v, fmt.Errorf("it must be a whole number %s%s", p.Span(), QuotesHint(v))
}

// QuotesHint returns ", without quotes" for a number that was written as a text.
func QuotesHint(v syntax.Value) string {
	if _, err := strconv.ParseFloat(v.Text, 64); err != nil {
		return ""
	}
	return ", without quotes"
}

func readSwitch(v syntax.Value) (syntax.Value, error) {
	switch v.Kind {
	case syntax.Bool:
		return v, nil
	case syntax.Number:
		return v, errors.New("it must be true or false, and not a number")
	}
	return v, errors.New("it must be true or false, without quotes")
}

func (p *Param) readChoice(v syntax.Value) (syntax.Value, error) {
	position := slices.Index(p.Choices, strings.ToLower(v.Text))
	if position < 0 {
		return v, fmt.Errorf("it must be %s%s", Either(p.Choices), DidYouMean(v.Text, p.Choices))
	}
	return syntax.Value{Kind: syntax.String, Text: p.Choices[position], Number: float64(position)}, nil
}

func readText(v syntax.Value) (syntax.Value, error) {
	switch {
	case v.Kind != syntax.String:
		return v, errors.New("it must be a text in quotes")
	case utf8.RuneCountInString(v.Text) > syntax.MaxTextLetters:
		return v, fmt.Errorf("it is longer than the limit of %d letters", syntax.MaxTextLetters)
	}
	return v, nil
}

// ReadSpan reads [low, high] in whole numbers.
func (p *Param) ReadSpan(v syntax.Value) (syntax.Value, error) {
	switch {
	case len(v.Items) != 2 || !p.holdsWhole(v.Items[0]) || !p.holdsWhole(v.Items[1]):
		return v, fmt.Errorf("it must be [low, high], two whole numbers %s", p.Span())
	case v.Items[0].Number > v.Items[1].Number:
		return v, errors.New("that range is empty, so the lower one must come first")
	}
	return v, nil
}

// ReadKeys is ReadSpan for keys, which may be given by name.
func (p *Param) ReadKeys(v syntax.Value) (syntax.Value, error) {
	if len(v.Items) != 2 {
		return v, errors.New(`it must be [low, high], two keys such as ["C2", "B3"] or [36, 59]`)
	}
	keys := syntax.Value{Kind: syntax.List}
	for _, item := range v.Items {
		key := KeyNumber(item)
		if key.Kind == syntax.String || item.Kind == syntax.String && !p.Holds(key) {
			return v, errors.New(`a key is a number, or a note such as "C4", "F#2" or "Bb5"; C-1 is the lowest, C4 is middle C and G9 is the highest`)
		}
		keys.Items = append(keys.Items, key)
	}
	return p.ReadSpan(keys)
}

// KeyNumber turns a note's name into its key, with C4 at 60, and leaves any other value as it is.
func KeyNumber(v syntax.Value) syntax.Value {
	if key, ok := text.Key(v.Text); ok {
		return syntax.NumberOf(float64(key))
	}
	return v
}

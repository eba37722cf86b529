package syntax

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/BurntSushi/toml"
)

// Kind tells which fields of a Value count.
type Kind uint8

// The kinds of TOML value, which leave out dates.
const (
	Number Kind = iota + 1
	Bool
	String
	List
)

// A Value is a decoded TOML value. Its numbers are finite.
type Value struct {
	Kind   Kind
	Number float64 // for a Bool, 0 or 1
	Text   string
	Items  []Value
}

// NumberOf returns x as a Value, with -0 as 0.
func NumberOf(x float64) Value {
	if x == 0 {
		return Value{Kind: Number}
	}
	return Value{Kind: Number, Number: x}
}

// StringOf returns s as a Value.
func StringOf(s string) Value { return Value{Kind: String, Text: s} }

var (
	errNotFinite = errors.New("write a finite number")
	errDate      = errors.New("write a number, or put a text in quotes")
)

// Decode reads the Source of a Statement. Its error follows the key's name in
// a sentence, and gives cause and remedy.
func Decode(source string) (Value, error) {
	if source == "" {
		return Value{}, errors.New("has no value; write one after the =")
	}
	v, err := decode(source)
	switch {
	case err != nil:
		err = diagnose(source, err)
	case v.Kind == List && hasDecimalComma(source):
		err = errCommaInList
	default:
		return v, nil
	}
	return Value{}, fmt.Errorf("is %s; %w", Brief(source), err)
}

func decode(source string) (Value, error) {
	if v, ok := plain(source); ok {
		return v, nil
	}
	return decodeTOML(source)
}

// plain reads a switch in any letter case, and a number or text that is spelt
// just as String would spell it. Most values are, and starting the decoder
// costs far more than the check.
func plain(source string) (Value, bool) {
	switch {
	case strings.EqualFold(source, "true"):
		return Value{Kind: Bool, Number: 1}, true
	case strings.EqualFold(source, "false"):
		return Value{Kind: Bool}, true
	case IsQuoted(source):
		v := StringOf(source[1 : len(source)-1])
		return v, v.String() == source
	case source == "" || !isDigit(source[len(source)-1]):
		return Value{}, false
	}
	x, err := strconv.ParseFloat(source, 64)
	v := NumberOf(x)
	return v, err == nil && v.String() == source
}

func decodeTOML(source string) (Value, error) {
	if strings.HasPrefix(source, "[") {
		source = foldSwitches(source)
	}
	var v Value
	_, err := toml.Decode("v="+source, (*soleValue)(&v))
	return v, err
}

var lowerSwitches = strings.NewReplacer("True", "true", "TRUE", "true", "False", "false", "FALSE", "false")

// foldSwitches puts the switches of a list in lower case, and leaves its texts alone.
func foldSwitches(source string) string {
	var out strings.Builder
	for piece, quoted := range pieces(source) {
		if !quoted {
			piece = lowerSwitches.Replace(piece)
		}
		out.WriteString(piece)
	}
	return out.String()
}

// A soleValue receives the one key that decode makes up, without reflection.
type soleValue Value

func (d *soleValue) UnmarshalTOML(decoded any) error {
	table, _ := decoded.(map[string]any)
	v, err := convert(table["v"])
	*d = soleValue(v)
	return err
}

func convert(decoded any) (Value, error) {
	switch x := decoded.(type) {
	case int64:
		return NumberOf(float64(x)), nil
	case float64:
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return Value{}, errNotFinite
		}
		return NumberOf(x), nil
	case bool:
		return decode(strconv.FormatBool(x))
	case string:
		return StringOf(x), nil
	case []any:
		list := Value{Kind: List, Items: make([]Value, len(x))}
		for i := range x {
			var err error
			if list.Items[i], err = convert(x[i]); err != nil {
				return Value{}, err
			}
		}
		return list, nil
	}
	return Value{}, errDate
}

// String spells v as TOML.
func (v Value) String() string {
	switch v.Kind {
	case Number:
		return FormatNumber(v.Number)
	case Bool:
		return strconv.FormatBool(v.Number != 0)
	case String:
		return quote(v.Text)
	case List:
		items := make([]string, len(v.Items))
		for i, item := range v.Items {
			items[i] = item.String()
		}
		return "[" + strings.Join(items, ", ") + "]"
	}
	return ""
}

// FormatNumber spells x with the fewest digits that read back as x.
func FormatNumber(x float64) string {
	if size := math.Abs(x); size != 0 && (size < 1e-6 || size > 1e15) {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// FormatKey spells one part of a dotted key, in quotes where TOML needs them.
func FormatKey(part string) string {
	if strings.ContainsFunc(part, func(r rune) bool { return r > unicode.MaxASCII || !IsWordRune(r) }) {
		return quote(part)
	}
	return part
}

func quote(s string) string {
	out := []byte{'"'}
	for _, r := range s {
		switch {
		case r == '"', r == '\\':
			out = append(out, '\\', byte(r))
		case r == '\n':
			out = append(out, `\n`...)
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r):
			out = fmt.Appendf(out, `\u%04X`, r)
		default:
			out = append(out, string(r)...)
		}
	}
	return string(append(out, '"'))
}

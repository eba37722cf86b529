package tuning

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

const (
	spaces   = `[\s\p{Z}]*`
	exponent = `[eE][+-]?\d`
)

// A form is one way to write the value that starts a line. Scala ignores whatever follows a value.
type form struct {
	value *regexp.Regexp
	// continuation matches what is no remark, but more of a number that Scala has no notation for.
	// To ignore that would give another pitch than the one meant.
	continuation *regexp.Regexp
}

func newForm(value, continuation string) form {
	return form{regexp.MustCompile(`^(?:` + value + `)`), regexp.MustCompile(`^(?:` + continuation + `)`)}
}

var (
	// Not 1.5/1, 1.2.3 or 7.02e2.
	decimalForm = newForm(`[+-]?(?:\d+\.\d*|\.\d+)`, `[./]\d|`+exponent)
	// Not 3/2.5 or 3/2/1.
	ratioForm = newForm(`([+-]?\d+)`+spaces+`/`+spaces+`([+-]?\d+)`, `[./]\d`)
	// Not 701,955, 1'200, 3:2, 7\12, 2^(7/12), 697//441, 1e3 or a ratio that stops at its slash.
	wholeForm = newForm(`[+-]?\d+`, `[.,'’_:\\^*÷⁄∕／]\(?\d|/+\.?\d|/$|`+exponent)
	// groupedThousands starts a number such as 1.200,0, whose point is no decimal point.
	groupedThousands = regexp.MustCompile(`^[+-]?\d\.\d{3},\d`)
	// Not a word that begins with x.
	unmappedForm = newForm(`[xX]`, `[\pL\d]`)
)

// read returns the value at the start of a line, and then its parts. It returns nil unless the line has this form.
func (f form) read(line string) []string {
	parts := f.value.FindStringSubmatch(line)
	if parts == nil || f.continuation.MatchString(line[len(parts[0]):]) {
		return nil
	}
	return parts
}

// number reads the value of a form that has no parts.
func (f form) number(line string) (x float64, ok bool) {
	parts := f.read(line)
	if parts == nil {
		return 0, false
	}
	x, err := strconv.ParseFloat(parts[0], 64)
	return x, err == nil
}

// parseNumber reads a number with or without a point.
func parseNumber(line string) (x float64, ok bool) {
	if groupedThousands.MatchString(line) {
		return 0, false
	}
	if decimalForm.value.MatchString(line) {
		return decimalForm.number(line)
	}
	return wholeForm.number(line)
}

// parsePitch reads cents if the first number has a point, and otherwise a ratio.
func parsePitch(line string) (cents float64, ok bool) {
	if decimalForm.value.MatchString(line) {
		return parseNumber(line)
	}
	if !ratioForm.value.MatchString(line) {
		ratio, ok := wholeForm.number(line)
		return octave * math.Log2(ratio), ok && ratio > 0
	}
	parts := ratioForm.read(line)
	if parts == nil {
		return 0, false
	}
	numerator, okAbove := wholeForm.number(parts[1])
	denominator, okBelow := wholeForm.number(parts[2])
	return octave * math.Log2(numerator/denominator), okAbove && okBelow && numerator > 0 && denominator > 0
}

// firstWord is the part of a line that an error quotes. The spaces within a ratio do not end it.
func firstWord(line string) string {
	ratio := ratioForm.value.FindString(line)
	if end := strings.IndexFunc(line[len(ratio):], unicode.IsSpace); end >= 0 {
		return line[:len(ratio)+end]
	}
	return line
}

package param

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/syntax"
)

// Parse reads a value as it stands in a file. The error follows the key's name in a sentence.
func (p *Param) Parse(source string, read Reader) (syntax.Value, error) {
	decoded, err := syntax.Decode(source)
	switch {
	case p.NoteLengths && strings.Contains(source, "/"):
		return syntax.Value{}, fmt.Errorf("is %s; write it in quarter notes: 1 for a quarter, 0.5 for an eighth, 0.75 for a dotted eighth", syntax.Brief(source))
	case errors.Is(err, syntax.ErrBareWord):
		return syntax.Value{}, p.explainBareWord(source, read, err)
	case err != nil:
		return syntax.Value{}, err
	}
	v, err := read(p, decoded)
	if err != nil {
		return syntax.Value{}, fmt.Errorf("is %s; %w", syntax.Brief(decoded.String()), err)
	}
	return v, nil
}

// explainBareWord advises quotes only where they would help.
func (p *Param) explainBareWord(source string, read Reader, needsQuotes error) error {
	if strings.HasPrefix(source, "[") {
		return needsQuotes
	}
	quoted := syntax.StringOf(source)
	if _, err := read(p, quoted); err != nil {
		return fmt.Errorf("is %s; %w", syntax.Brief(source), err)
	}
	return fmt.Errorf("%w: write %s", needsQuotes, syntax.Brief(quoted.String()))
}

// textOrName matches a text in quotes, or an item of a list that is a name without them.
var textOrName = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'[^']*'|([\[,]\s*)(\pL[\pL\d#♯♭-]*)`)

// AsTOML supplies the quotes that a setting may leave out, and reads on, off, 1 and 0 as a switch.
func (p *Param) AsTOML(source string, read Reader) string {
	lower := strings.ToLower(source)
	switch {
	case p.Kind == KindList && strings.HasPrefix(source, "["):
		return textOrName.ReplaceAllStringFunc(source, func(found string) string {
			m := textOrName.FindStringSubmatch(found)
			if m[2] == "" || strings.EqualFold(m[2], "true") || strings.EqualFold(m[2], "false") {
				return found
			}
			return m[1] + `"` + m[2] + `"`
		})
	case p.Kind == KindSwitch && slices.Contains([]string{"on", "1"}, lower):
		return "true"
	case p.Kind == KindSwitch && slices.Contains([]string{"off", "0"}, lower):
		return "false"
	case p.Kind == KindSwitch, syntax.IsQuoted(source):
		return source
	case p.Kind == KindText, p.Kind == KindChoice:
		return syntax.StringOf(source).String()
	}
	if _, err := read(p, syntax.StringOf(source)); err == nil { // such as a free phase or a note's name
		return syntax.StringOf(source).String()
	}
	return source
}

package syntax

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"
)

const curlyQuotes = "“”„‘’‚«»"

var (
	errNotAssignment = errors.New("is neither key = value nor a [table]")
	errCommaInList   = errors.New("that looks like a decimal comma: write 0.5 for 0,5, and a space after each comma between numbers")

	// ErrBareWord is the complaint about a text that lacks its quotes.
	ErrBareWord = errors.New("a text needs straight quotes around it")
	// ErrLeadingZero is the complaint about digits such as 008800000.
	ErrLeadingZero = errors.New("a number cannot start with 0: drop the zero")
	// ErrBackslash is the complaint about a path from Windows between double quotes.
	ErrBackslash = errors.New(`it has an invalid escape, since a \ between double quotes starts one: write / in a path, or use single quotes`)
	// ErrDecibels is the complaint about a number with dB after it.
	ErrDecibels = errors.New("a number takes no unit: write the number alone")
)

var (
	notFinite      = regexp.MustCompile(`(?i)(^|[\[,\s])[-+]?(nan|inf|infinity)($|[\],\s])`)
	decimalComma   = regexp.MustCompile(`^[-+]?\d+,\d+$`)
	bareDot        = regexp.MustCompile(`(^|[^\d])\.\d|\d\.($|[^\d])`)
	leadingZero    = regexp.MustCompile(`^[-+]?0\d`)
	fraction       = regexp.MustCompile(`^([\d.]+) *[/:] *([\d.]+)$`)
	numberWithUnit = regexp.MustCompile(`(?:^|[\[,\s])([-+]?\d+(?:\.\d+)?) *([\pL%°]+)(?:$|[\],])`)
	foreignComment = regexp.MustCompile(`\s(//|;)`)
	bareWord       = regexp.MustCompile(`(^|[\[,])\s*\pL`)
	innermostList  = regexp.MustCompile(`\[[^\[\]]*\]`)
	spacedComma    = regexp.MustCompile(`,\s+`)
)

// diagnose finds the likely reason why the decoder refused source. The
// decoder's own message is the last resort, as it seldom names a cause.
func diagnose(source string, refusal error) error {
	said := refusal.Error()
	if parseErr, ok := errors.AsType[toml.ParseError](refusal); ok {
		said = parseErr.Message
	}
	if strings.ContainsAny(source, curlyQuotes) {
		return errors.New(`it has curly quotes: write straight ones, as in "text"`)
	}
	if !isQuote(source[0]) {
		if err := diagnoseUnquoted(source); err != nil {
			return err
		}
	} else if len(source) == 1 || !strings.Contains(source[1:], source[:1]) {
		return errors.New("its closing quote is missing")
	}
	if source[0] == '"' && IsQuoted(source) && strings.Contains(source, `\`) {
		return ErrBackslash
	}
	if foreignComment.MatchString(source) {
		return errors.New("start a comment with #")
	}
	if strings.HasSuffix(source, ",") || strings.HasSuffix(source, ";") {
		return fmt.Errorf("drop the %s at its end", source[len(source)-1:])
	}
	return fmt.Errorf("that is not a number, a text, a switch or a list (%s)", shorten(said, 2*briefLetters))
}

func diagnoseUnquoted(source string) error {
	switch {
	case notFinite.MatchString(source):
		return errNotFinite
	case strings.ContainsAny(source, "−–—"):
		return errors.New("it has a typographic dash: write a plain - for minus")
	case decimalComma.MatchString(source):
		return fmt.Errorf("it has a decimal comma: write %s", Brief(strings.Replace(source, ",", ".", 1)))
	case bareWord.MatchString(source):
		return ErrBareWord
	case bareDot.MatchString(source):
		return errors.New("a decimal point needs a digit on each side, as in 0.5 or 5.0")
	case leadingZero.MatchString(source):
		return ErrLeadingZero
	}
	if m := numberWithUnit.FindStringSubmatch(source); m != nil {
		return unitError(m[1], m[2])
	}
	if m := fraction.FindStringSubmatch(source); m != nil {
		return errors.New("write a fraction as one decimal number, such as 1.5")
	}
	return nil
}

// unitError converts to seconds, hertz or a fraction, so that 5ms is not advised to become 5.
func unitError(number, unit string) error {
	if strings.EqualFold(unit, "db") {
		return ErrDecibels
	}
	exponent := map[string]string{"ms": "e-3", "msec": "e-3", "khz": "e3", "k": "e3", "%": "e-2"}[strings.ToLower(unit)]
	x, err := strconv.ParseFloat(number+exponent, 64)
	if err != nil {
		return errNotFinite
	}
	return fmt.Errorf("a number takes no unit: write %s", FormatNumber(x))
}

// hasDecimalComma spots lists such as [1, 0,5, 0,25], which are good TOML for
// five numbers that the writer did not mean.
func hasDecimalComma(source string) bool {
	for _, list := range innermostList.FindAllString(withEmptyTexts(source), -1) {
		if strings.Contains(list, ".") {
			continue
		}
		items := spacedComma.Split(strings.Trim(list, "[], \t\n"), -1)
		for _, item := range items {
			if len(items) > 1 && decimalComma.MatchString(item) {
				return true
			}
		}
	}
	return false
}

// withEmptyTexts drops what stands between quotes in source.
func withEmptyTexts(source string) string {
	var out strings.Builder
	for piece, quoted := range pieces(source) {
		if quoted {
			piece = `""`
		}
		out.WriteString(piece)
	}
	return out.String()
}

// lineError quotes the line that text starts with, and says what is wrong with it.
func (e Examples) lineError(text string, err error) error {
	line := firstLine(text)
	remedy := ""
	switch {
	case !errors.Is(err, errNotAssignment):
	case strings.HasPrefix(line, `{\rtf`):
		remedy = "; save the file as plain text, not rich text"
	case strings.ContainsRune(line, 0):
		return errors.New("this is binary data, not a TOML text file")
	case strings.HasPrefix(line, "//"), strings.HasPrefix(line, ";"):
		remedy = "; start a comment with #"
	case strings.ContainsAny(line, curlyQuotes):
		remedy = "; write straight quotes for the curly ones"
	case strings.Contains(line, "="):
		remedy = "; a key is one word, such as " + e.Key + ", or several joined by dots"
	case strings.Contains(line, ":"):
		remedy = "; write = in place of the colon"
	default:
		remedy = "; complete it, or start it with # to make it a comment"
	}
	return fmt.Errorf("`%s` %w%s", Brief(line), err, remedy)
}

const briefLetters = 60

// Brief shortens what a user wrote to fit in a message.
func Brief(s string) string { return shorten(s, briefLetters) }

func shorten(s string, letters int) string {
	for i := range s {
		if letters--; letters < 0 {
			return s[:i] + "…"
		}
	}
	return s
}

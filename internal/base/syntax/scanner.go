package syntax

import (
	"errors"
	"fmt"
	"iter"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A scanner walks through text and counts its lines.
type scanner struct {
	rest string
	line int
}

// IsWordRune reports whether r may stand in a key without quotes.
func IsWordRune(r rune) bool {
	return r == '_' || r == '-' || unicode.IsLetter(r) || unicode.IsDigit(r)
}

func isQuote(c byte) bool { return c == '"' || c == '\'' }
func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func (s *scanner) advance(n int) string {
	passed := s.rest[:n]
	s.rest = s.rest[n:]
	s.line += strings.Count(passed, "\n")
	return passed
}

func (s *scanner) skipBlanks() { s.rest = strings.TrimLeftFunc(s.rest, isBlank) }

// isBlank takes in the no-break and other spaces that text copied from a web page brings.
func isBlank(r rune) bool { return r != '\n' && unicode.IsSpace(r) }

// skipLine stops before the line's LF.
func (s *scanner) skipLine() { s.rest = s.rest[len(firstLine(s.rest)):] }

func (s *scanner) skipEmptyLines() {
	for s.atLineEnd() && s.rest != "" {
		s.skipLine()
		s.take("\n")
	}
}

// atLineEnd reports whether only blanks and a comment are left on the line.
func (s *scanner) atLineEnd() bool {
	s.skipBlanks()
	return s.rest == "" || s.rest[0] == '\n' || s.rest[0] == '#'
}

// take passes blanks, and then token if that is next.
func (s *scanner) take(token string) bool {
	s.skipBlanks()
	if !strings.HasPrefix(s.rest, token) {
		return false
	}
	s.advance(len(token))
	return true
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

// newStatement matches a line that cannot be the continuation of a list.
var newStatement = regexp.MustCompile(`^[ \t]*([\w.-]+[ \t]*=|\[[A-Za-z][\w.-]+\][ \t]*(#|$))`)

var (
	errLongList    = fmt.Errorf("is longer than the limit of %d items for any list", MaxListItems)
	errOpenList    = errors.New("has a list that is never closed; add the missing ]")
	errTableInList = errors.New("has a { } table inside its value; a list holds only numbers, texts and lists")
)

// value passes one value and returns it without comments. It ends with its
// line or, in an inline table, at a comma or brace.
func (s *scanner) value(inline bool) (source string, err error) {
	var out strings.Builder
	s.skipBlanks()
	depth, commas, previous := 0, 0, byte(0)
	for s.rest != "" && !s.endsValue(depth, inline, previous) {
		r, n := utf8.DecodeRuneInString(s.rest)
		switch previous = s.rest[0]; previous {
		case '#':
			s.skipLine()
			continue
		case '"', '\'':
			if depth > 0 && wrappedText.MatchString(s.rest) {
				out.WriteString(s.unwrapText())
				continue
			}
			n = quotedLength(s.rest)
		case '[':
			if depth++; depth > MaxNesting {
				err = errTooDeep
			}
		case ']':
			depth = max(depth-1, 0)
		case ',':
			if commas++; commas > MaxListItems {
				err = errLongList
			}
		case '{':
			err = errTableInList
		}
		passed := s.advance(n)
		if r != '\t' && isBlank(r) {
			passed = " " // the decoder knows no other space
		}
		out.WriteString(passed)
	}
	if err == nil && depth > 0 {
		err = errOpenList
	}
	return strings.TrimRightFunc(out.String(), isBlank), err
}

// wrappedText matches an item of a list that an editor has broken over two lines.
var wrappedText = regexp.MustCompile(`^("[^"\n]*\n[^"\n]*"|'[^'\n]*\n[^'\n]*')\s*[,\]#]`)

// unwrapText passes a wrappedText, and returns it with a space for the break.
func (s *scanner) unwrapText() string {
	length := strings.IndexByte(s.rest[1:], s.rest[0]) + 2
	first, second, _ := strings.Cut(s.advance(length), "\n")
	return strings.TrimSpace(first) + " " + strings.TrimSpace(second)
}

func (s *scanner) endsValue(depth int, inline bool, previous byte) bool {
	switch s.rest[0] {
	case '\n':
		return depth == 0 || newStatement.MatchString(firstLine(s.rest[1:]))
	case ',':
		decimal := isDigit(previous) && len(s.rest) > 1 && isDigit(s.rest[1])
		return inline && depth == 0 && !decimal
	case '}':
		return inline
	}
	return false
}

// quotedLength measures the string that text starts with. An unclosed one runs
// to the end of its line or, with three quotes, of the text.
func quotedLength(text string) int {
	quote, closing := text[0], text[:1]
	if triple := strings.Repeat(closing, 3); strings.HasPrefix(text, triple) {
		closing = triple
	}
	multiline := len(closing) > 1
	for i := len(closing); i < len(text); i++ {
		switch {
		case text[i] == '\n' && !multiline:
			return i
		case text[i] == '\\' && quote == '"' && !strings.HasPrefix(text[i+1:], "\n"):
			i++
		case strings.HasPrefix(text[i:], closing):
			end := i + len(closing)
			for multiline && end < len(text) && text[end] == quote {
				end++ // the text itself may end in quotes
			}
			return end
		}
	}
	return len(text)
}

// pieces cuts a value without comments into its strings and what lies between
// them, and says of each piece whether it is a string.
func pieces(source string) iter.Seq2[string, bool] {
	return func(yield func(string, bool) bool) {
		for rest := source; rest != ""; {
			n := strings.IndexAny(rest, `"'`)
			quoted := n == 0
			if quoted {
				n = quotedLength(rest)
			} else if n < 0 {
				n = len(rest)
			}
			if !yield(rest[:n], quoted) {
				return
			}
			rest = rest[n:]
		}
	}
}

// commentSpans gives the offsets at which each comment of a text starts and ends.
func commentSpans(text string) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for i := 0; i < len(text); {
			n := 1
			if isQuote(text[i]) {
				n = quotedLength(text[i:])
			} else if text[i] == '#' {
				n = len(firstLine(text[i:]))
				if !yield(i, i+n) {
					return
				}
			}
			i += n
		}
	}
}

// IsQuoted reports whether source is one string in quotes, and nothing more.
func IsQuoted(source string) bool {
	n := len(source)
	return n > 1 && isQuote(source[0]) && source[n-1] == source[0] && quotedLength(source) == n
}

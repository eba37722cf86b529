// Package syntax reads TOML one statement at a time, and edits it without
// disturbing its layout. Every TOML file of Sideband's is read through it.
//
// A TOML decoder stops at its first error, forgets lines, tells "Amp" from
// "amp", and needs quadratic memory for nested tables. So this package finds
// the headers and keys itself, and gives the decoder one value at a time, once
// its depth is known to be small.
package syntax

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
)

// Limits on any file. A release may raise them, and never lower them.
const (
	MaxNesting     = 8    // parts of a dotted key, or lists within lists
	MaxListItems   = 1000 // in one value, counted before it is decoded
	MaxFileBytes   = 1 << 20
	MaxNameLetters = 64   // of a table that the writer names
	MaxTextLetters = 2000 // of a text value
	MaxMistakes    = 100  // reported for one file
)

// A Statement opens a table or gives a key its value. An inline table comes as
// one statement that opens it and one for each key inside.
type Statement struct {
	Line    int
	Path    []string // from the top level, in lower case; nil if it was unreadable
	Written []string // the Path in the letter case of the file
	Table   bool
	Nested  bool   // it stands under a header, or inside braces
	Source  string // the value as written, for Decode
	Err     error  // why the statement is not TOML; it reads on from the key, if there is a Path
}

var errTooDeep = fmt.Errorf("is nested deeper than the limit of %d levels", MaxNesting)

// Examples are what the messages about a kind of file hold up as right.
type Examples struct {
	Key    string // a key of two words, such as "top_speed"
	Tables string // a header or two, such as "[car]"; empty if the file has no tables
}

// Statements splits text, whose lines end in LF. After a mistake it goes on
// with the next line; after a broken header, with the next header.
func Statements(text string, examples Examples) iter.Seq[Statement] {
	return func(yield func(Statement) bool) {
		s := newSplitter(text, examples, yield)
		for s.rest != "" && !s.stopped {
			s.readLine()
			s.take("\n")
		}
	}
}

// A splitter passes the statements of a text to yield.
type splitter struct {
	scanner
	examples Examples
	yield    func(Statement) bool
	stopped  bool // yield wants no more

	table        []string // of the last header
	brokenHeader bool
}

func newSplitter(text string, examples Examples, yield func(Statement) bool) *splitter {
	return &splitter{scanner: scanner{rest: text, line: 1}, examples: examples, yield: yield}
}

// readLine reads a line, and any more that its value runs over. It stops before the last LF.
func (s *splitter) readLine() {
	switch {
	case s.atLineEnd():
	case s.rest[0] == '[':
		s.header()
	case s.brokenHeader:
		_, _ = s.value(false) // which table this belongs to is unknown
	case s.assignment(s.table, false) && !s.atLineEnd():
		s.fail(errors.New("something follows the closing }; put it on a line of its own"))
	}
	s.skipLine()
}

func (s *splitter) emit(st Statement) {
	for _, part := range st.Written {
		st.Path = append(st.Path, strings.ToLower(part))
	}
	s.stopped = s.stopped || !s.yield(st)
}

func (s *splitter) fail(err error) { s.emit(Statement{Line: s.line, Err: err}) }

func (s *splitter) header() {
	start := s.rest
	s.take("[")
	isList := s.take("[")
	path, err := s.key(nil)
	switch {
	case err != nil:
	case s.examples.Tables == "" && (isList || !strings.HasPrefix(s.rest, "]")):
		err = errors.New("is not key = value; this file has only those, and no tables")
	case isList:
		err = errors.New("has double brackets; write single ones around a name, as in " + s.examples.Tables)
	case !s.take("]"):
		err = errors.New("is not a table's header; write one as " + s.examples.Tables)
	case !s.atLineEnd():
		err = errors.New("has more after the ]; give a header a line of its own")
	}
	s.table, s.brokenHeader = path, err != nil
	if err != nil {
		s.fail(s.examples.lineError(start, err))
		return
	}
	s.emit(Statement{Line: s.line, Written: path, Table: true})
}

// assignment reads key = value, and reports whether the scanner is past it.
func (s *splitter) assignment(table []string, inline bool) bool {
	start := s.rest
	path, err := s.key(table)
	if err == nil && !s.take("=") {
		err = errNotAssignment
	}
	if err != nil {
		s.fail(s.examples.lineError(start, err))
		return false
	}
	st := Statement{Line: s.line, Written: path, Nested: len(table) > 0}
	if st.Table = s.take("{"); st.Table {
		s.emit(st)
		return s.inlineTable(st)
	}
	st.Source, st.Err = s.value(inline)
	s.emit(st)
	return st.Err == nil
}

func (s *splitter) inlineTable(table Statement) bool {
	for s.skipEmptyLines(); !s.take("}"); s.skipEmptyLines() {
		if s.stopped || s.rest != "" && !s.assignment(table.Written, true) {
			return false
		}
		end := s.scanner
		s.skipEmptyLines()
		if !s.take(",") && !strings.HasPrefix(s.rest, "}") {
			s.scanner = end
			s.fail(fmt.Errorf("%s has no closing }; part its keys with commas and end it with }", Brief(strings.Join(table.Written, "."))))
			return false
		}
	}
	return true
}

// key reads a dotted key and returns it appended to table.
func (s *scanner) key(table []string) ([]string, error) {
	path := slices.Clip(table)
	for more := true; more; more = s.take(".") {
		if len(path) == MaxNesting {
			return nil, errTooDeep
		}
		part, err := s.keyPart()
		if err != nil {
			return nil, err
		}
		path = append(path, part)
	}
	return path, nil
}

func (s *scanner) keyPart() (string, error) {
	s.skipBlanks()
	n := len(s.rest) - len(strings.TrimLeftFunc(s.rest, IsWordRune))
	if n > 0 {
		return s.advance(n), nil
	}
	if s.rest == "" || !isQuote(s.rest[0]) {
		return "", errNotAssignment
	}
	quoted := s.advance(quotedLength(s.rest))
	if quoted[0] == '\'' && IsQuoted(quoted) {
		return quoted[1 : len(quoted)-1], nil
	}
	part, err := strconv.Unquote(quoted) // Go's escapes cover any that a valid key can need
	if err != nil {
		return "", errNotAssignment
	}
	return part, nil
}

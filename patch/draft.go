package patch

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/patch/internal/limit"
)

// A draft is a patch being written by Parse or With, and its mistakes so far.
type draft struct {
	file      string
	sections  []*section // the top level, then layers and controls in file order
	mistakes  []mistake
	abandoned bool // past a limit, so the rest is neither read nor checked
}

type mistake struct {
	line    int // 0: in a setting given to With
	message string
}

func (d *draft) top() *section { return d.sections[0] }

func (d *draft) fail(line int, format string, args ...any) {
	m := mistake{line, fmt.Sprintf(format, args...)}
	if d.abandoned {
		return
	}
	if len(d.mistakes) == limit.Mistakes {
		m.message = fmt.Sprintf("stopped after %d mistakes; is this a patch?", limit.Mistakes)
		d.abandoned = true
	}
	d.mistakes = append(d.mistakes, m)
}

// failOnce is fail for a mistake that many layers may inherit.
func (d *draft) failOnce(line int, format string, args ...any) {
	if !slices.Contains(d.mistakes, mistake{line, fmt.Sprintf(format, args...)}) {
		d.fail(line, format, args...)
	}
}

// err returns the mistakes, one a line, in the order of the file.
func (d *draft) err() error {
	slices.SortStableFunc(d.mistakes, func(a, b mistake) int { return cmp.Compare(a.line, b.line) })
	var all []error
	for _, m := range d.mistakes {
		place := d.file
		if m.line > 0 {
			place = fmt.Sprint(d.file, ":", m.line)
		}
		all = append(all, errors.New(text.Printable(place+": "+m.message)))
	}
	return errors.Join(all...)
}

// find returns the section that an address lies in, or nil.
func (d *draft) find(at address) *section { return find(d.sections, at) }

func find(sections []*section, at address) *section {
	for _, s := range sections {
		if s.at.name == at.name && s.at.owner == at.owner {
			return s
		}
	}
	return nil
}

// section is find that starts a missing layer or control. It returns nil,
// having reported why, if it cannot.
func (d *draft) section(at address, line int) *section {
	if s := d.find(at); s != nil {
		return s
	}
	most := map[owner]int{layer: limit.Layers, control: limit.Controls}[at.owner]
	if len(names(d.sections, at.owner)) == most {
		d.fail(line, "there are more %ss than the limit of %d", at.owner, most)
		d.abandoned = true
		return nil
	}
	s := newSection(at.owner, at.name, line)
	d.sections = append(d.sections, s)
	return s
}

func names(sections []*section, o owner) []string {
	var all []string
	for _, s := range sections {
		if s.at.owner == o {
			all = append(all, s.at.name)
		}
	}
	return all
}

// addressOf is locate for a key whose parts may have been quoted.
func addressOf(path []string) (address, error) {
	at := locate(strings.Join(path, "."))
	if at.owner == topLevel || len(path) == 1 && at.name == "" {
		return at, nil
	}
	odd := func(r rune) bool { return r != ' ' && !syntax.IsWordRune(r) }
	name := path[min(1, len(path)-1)]
	if name != at.name || name == "" || strings.ContainsFunc(name, odd) || utf8.RuneCountInString(name) > limit.NameLetters {
		return at, fmt.Errorf("%q cannot name a %s; use 1 to %d letters, digits, spaces, - and _", syntax.Brief(name), at.owner, limit.NameLetters)
	}
	return at, nil
}

// finish checks what concerns several keys, and returns the patch.
func (d *draft) finish() (*Patch, error) {
	if d.abandoned {
		return nil, d.err()
	}
	p := &Patch{file: d.file, written: d.sections, whole: make(map[address]*section, len(d.sections))}
	var pairs []*section
	for _, s := range d.sections {
		whole := s
		switch s.at.owner {
		case layer:
			whole = s.over(d.top())
			pairs = append(pairs, whole)
		case control:
			whole = d.resolveControl(s)
		}
		p.whole[s.at] = whole
		d.checkRivals(s)
	}
	d.checkPairs(pairs)
	if err := d.err(); err != nil {
		return nil, err
	}
	return p, nil
}

package patch

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/patch/internal/limit"
)

// A draft is a patch being written by Parse or With, and its mistakes so far.
type draft struct {
	syntax.Mistakes
	sections []*section // the top level, then layers and controls in file order
	// checked has the layers that sound as they do in a finished patch, and what they come to there.
	checked map[*section]*section
}

func newDraft(file string, sections ...*section) *draft {
	return &draft{Mistakes: syntax.Mistakes{File: file, Noun: "patch"}, sections: sections}
}

func (d *draft) top() *section { return d.sections[0] }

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
		d.Fail(line, "there are more %ss than the limit of %d", at.owner, most)
		d.Abandoned = true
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
	if d.Abandoned {
		return nil, d.Err()
	}
	p := &Patch{file: d.File, written: d.sections, whole: make(map[address]*section, len(d.sections))}
	var pairs, unchecked []*section
	for _, s := range d.sections {
		whole := d.checked[s]
		if whole != nil {
			p.whole[s.at], pairs = whole, append(pairs, whole)
			continue
		}
		switch whole = s; s.at.owner {
		case layer:
			whole = s.over(d.top())
			pairs, unchecked = append(pairs, whole), append(unchecked, whole)
		case control:
			whole = d.resolveControl(s)
		}
		p.whole[s.at] = whole
		d.checkRivals(s)
	}
	d.checkPairs(pairs, unchecked)
	if err := d.Err(); err != nil {
		return nil, err
	}
	for _, s := range d.sections {
		if s.toml == "" {
			s.toml = string(s.appendTOML(nil))
		}
	}
	return p, nil
}

package panel

import (
	"os"
	"path/filepath"
	"strings"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

// A save is a draft on its way to a file. The disk is only touched off the loop.
type save struct {
	draft  *draft
	patch  *patch.Patch // what is written
	path   string
	origin string       // the draft's file, if it has one
	base   *patch.Patch // what the draft began as
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// slug turns a patch's name into one that needs no quotes in a shell.
func slug(name string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(name), func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < '0' || r > '9')
	}), "-")
}

func (m *model) askToSave() {
	if m.saving {
		m.say("%v", errSaving)
		return
	}
	d := m.draft
	suggestion := "my-" + slug(d.patch.Name())
	if d.path != "" {
		suggestion = stem(d.path)
	}
	m.ask("Save as", suggestion, func(name string) (tea.Cmd, error) {
		s, err := newSave(d, name)
		if err != nil {
			return nil, err
		}
		m.saving = true
		return func() tea.Msg { return m.prepare(s) }, nil
	})
}

// newSave sends a draft to its own file under its own name, and otherwise to the user's folder.
func newSave(d *draft, name string) (s save, err error) {
	s = save{draft: d, patch: d.patch, path: d.path, origin: d.path, base: d.saved}
	if d.path != "" && name == strings.TrimSpace(stem(d.path)) {
		return s, nil
	}
	if s.path, err = library.UserPath(name); err == nil && d.patch.Name() == d.saved.Name() {
		s.patch, err = d.patch.With("name=" + stem(s.path))
	}
	return s, err
}

// original is the text that the draft came from, or "" if that is gone or broken.
func (s save) original() string {
	entry := library.Entry{Path: s.origin}
	if s.origin == "" {
		for _, name := range patches.Names() {
			if p, err := patches.Load(name); err == nil && p.Name() == s.base.Name() {
				entry.Name = name
				break
			}
		}
	}
	written, err := entry.Text()
	if err == nil {
		_, err = patch.Parse(entry.Path, []byte(written))
	}
	if err != nil {
		return ""
	}
	return written
}

// prepare writes a new file at once, and asks about one that exists. It runs off the loop.
func (m *model) prepare(s save) outcome {
	original := s.original()
	there, err := os.Stat(s.path)
	if err != nil {
		return m.write(s, original)
	}
	question := "Replace " + s.path + "?"
	if written, _ := (library.Entry{Path: s.path}).Text(); strings.Contains(written, "#") {
		if own, err := os.Stat(s.origin); err == nil && os.SameFile(own, there) && original != "" {
			question += " Its comments are kept."
		} else {
			question = "The comments in this file will be lost. " + question
		}
	}
	replace := func() tea.Cmd {
		m.saving = true
		return func() tea.Msg { return m.write(s, original) }
	}
	return func() tea.Cmd {
		m.saving = false
		if m.dialog == nil || !m.dialog.quitting {
			m.open(&dialog{question: question, choices: []choice{{"y", "replace", replace}, {"n", "keep it", nil}}})
		}
		return nil
	}
}

// replayHint keeps a command on one row, since one that is broken over two cannot be copied.
func replayHint(command string, width int) string {
	const lead = "Play it again with:"
	switch {
	case ansi.StringWidth(lead+" "+command) <= width:
		return lead + " " + command
	case ansi.StringWidth(command) <= width:
		return lead + "\n" + command
	}
	return "When you quit, Sideband prints the command that plays it again."
}

// write runs off the loop.
func (m *model) write(s save, original string) outcome {
	err := library.Save(s.path, s.patch, original)
	argument := argumentFor(s.path)
	return func() tea.Cmd {
		m.saving = false
		if err != nil {
			m.say("Not saved: %v", err)
			return nil
		}
		d := s.draft
		d.saved, d.gesture = s.patch, ""
		m.replace(d, s.patch)
		m.attach(d, s.path)
		m.replay = m.playCommand(argument)
		m.say("Saved %s.\n%s", clean(s.path), replayHint(m.replay, m.width-2*margin))
		if m.screen == browseScreen {
			return m.openBrowser()
		}
		return nil
	}
}

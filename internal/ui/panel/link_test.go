package panel

import (
	"errors"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"github.com/sideband-synth/sideband/internal/base/qr"
)

func TestOneKeyOpensTheEditorAndShowsItsLink(t *testing.T) {
	b := newBench(t, "bell")
	link, failure := EditorLink{URL: "http://127.0.0.1:8800/?secret=ABC"}, errors.New("no port is free")
	b.m.OpenEditor = func() (EditorLink, error) { return link, failure }
	b.expect("ctrl+e editor")
	b.press("ctrl+e")
	b.expect("no port is free")

	failure = nil
	b.press("ctrl+e")
	b.expect("Editor: "+link.URL, "Spectrum")

	link.TabletURL = "http://192.168.100.100:65535/?secret=ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	link.Warning = "It is not encrypted." + strings.Repeat(" And so on.", 10)
	b.press("ctrl+e")
	b.expect(append(qr.Lines(link.TabletURL), link.TabletURL, "not encrypted", "esc back")...)
	b.update(tea.WindowSizeMsg{Width: 80, Height: 20})
	b.expect(link.TabletURL, "A larger window")
	b.press("esc")
	b.expect("Spectrum")
}

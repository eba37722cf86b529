package panel

import (
	"fmt"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/text"
)

const (
	whiteKeyCells = 4
	whiteKeys     = 75 // among MIDI's 128
)

var whiteSteps = [...]int{0, 2, 4, 5, 7, 9, 11}

func whiteKey(n int) int { return n/len(whiteSteps)*octave + whiteSteps[n%len(whiteSteps)] }

func hasSharp(n int) bool { return n >= 0 && n < whiteKeys-1 && whiteKey(n+1)-whiteKey(n) == 2 }

// pianoView names the keys that are down, and draws those around the letters.
func (m *model) pianoView(width int) []string {
	var down []string
	for key, isDown := range m.state.Status.Keys {
		if isDown {
			down = append(down, text.KeyName(key))
		}
	}
	k := &m.keyboard
	remark := fmt.Sprintf("%s octave %s  %s velocity %d",
		strong.Render(m.keymap.labels(octaveKeys)), text.KeyName(k.lowest), strong.Render(m.keymap.labels(velocityKeys)), k.velocity)

	count := min((width-1)/whiteKeyCells, whiteKeys)
	first := k.lowest/octave*len(whiteSteps) - max(count-len(whiteSteps)-1, 0)/2
	first = max(min(first, whiteKeys-count), 0)
	edge := faint.Render("│")
	upper, lower := edge+" ", edge
	for n := first; n < first+count; n++ {
		lower += m.whiteKeyView(whiteKey(n)) + edge
		switch {
		case n == first+count-1:
			upper += "  " + edge
		case hasSharp(n):
			upper += " " + m.blackKeyView(whiteKey(n)+1)
		default:
			upper += "  " + edge + " "
		}
	}
	indent := blanks((width - count*whiteKeyCells - 1) / 2)
	return []string{rule(strings.Join(append([]string{"Keys"}, down...), " "), remark, width), indent + upper, indent + lower}
}

func (m *model) whiteKeyView(key int) string {
	switch letter := m.keymap.labels(m.keyboard.positionOf(key)); {
	case m.state.Status.Keys[key]:
		return marked.Render(" ● ")
	case letter != "":
		return bold.Render(" " + letter + " ")
	case key%octave == 0:
		return faint.Render(fit(text.KeyName(key), whiteKeyCells-1))
	}
	return blanks(whiteKeyCells - 1)
}

func (m *model) blackKeyView(key int) string {
	style, face := faint, m.keymap.labels(m.keyboard.positionOf(key))
	if m.state.Status.Keys[key] {
		style, face = accent, "●"
	} else if face != "" {
		style = plain
	}
	if face == "" {
		return style.Render("▐█▌")
	}
	return style.Render("▐") + style.Reverse(true).Render(face) + style.Render("▌")
}

package recall

import (
	"maps"
	"slices"
	"strconv"
)

// A Command is what a run was asked to play, as far as its performance does not tell.
type Command struct {
	// Folder is where it ran. The relative paths of the performance start there.
	Folder string `json:"folder"`

	// Sound, SetList, Scale, Keymap and the sounds in Parts are names or absolute paths.
	Sound    string         `json:"sound,omitzero"`
	SetList  string         `json:"set_list,omitzero"`
	Parts    map[int]string `json:"parts,omitempty"`
	Settings []string       `json:"settings,omitempty"`
	Scale    string         `json:"scale,omitzero"`
	Keymap   string         `json:"keymap,omitzero"`
	A4Hz     float64        `json:"a4_hz,omitzero"`

	// Preferences are the values that the config file had, by flag.
	Preferences map[string][]string `json:"preferences,omitempty"`
}

// respelt returns the command with each text that came from a path or an argument spelt anew.
func (c Command) respelt(spell func(string) string) Command {
	for _, text := range []*string{&c.Folder, &c.Sound, &c.SetList, &c.Scale, &c.Keymap} {
		*text = spell(*text)
	}
	c.Parts, c.Settings = maps.Clone(c.Parts), slices.Clone(c.Settings)
	for channel, sound := range c.Parts {
		c.Parts[channel] = spell(sound)
	}
	for i, setting := range c.Settings {
		c.Settings[i] = spell(setting)
	}
	return c
}

// escape spells a text as between the quotes of Go, since a path may be any bytes and JSON holds only UTF-8.
func escape(text string) string {
	quoted := strconv.Quote(text)
	return quoted[1 : len(quoted)-1]
}

func unescape(escaped string) string {
	text, _ := strconv.Unquote(`"` + escaped + `"`) // what escape wrote is valid
	return text
}

package config

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/syntax"
	"github.com/sideband-synth/sideband/internal/base/text"
)

// keys are the keys of the config file. Each but format stands for the flag of its name.
var keys = []string{
	"format", "device", "buffer", "outputs", "rate", "midi", "channel", "velocity_curve", "tempo", "keyboard", "wait",
	"patch", "setlist", "controller", "backing", "backing_gain", "gain", "transpose", "resume",
	"listen", "scale", "keymap", "a4", "voices", "mpe",
}

// These keys take only a text in quotes, and only true or false.
var (
	nameKeys   = []string{"device", "midi", "patch", "setlist", "controller", "backing", "listen", "scale", "keymap"}
	switchKeys = []string{"wait", "resume", "mpe"}
)

var (
	errNested    = errors.New("nothing here may be nested; write a number, a text or one list")
	errNotSwitch = errors.New("write true or false, without quotes")
	errNewer     = fmt.Errorf("this Sideband reads only format %d; a newer Sideband is needed", format)
)

// keyOf is a statement's key, in which a dash counts as an underscore.
func keyOf(st syntax.Statement) string {
	return strings.ReplaceAll(strings.Join(st.Path, "."), "-", "_")
}

// readPreference checks a statement, and returns the flag that it stands for.
func readPreference(st syntax.Statement, judge Judge) (Preference, error) {
	key := keyOf(st)
	if err := checkStatement(key, st); err != nil {
		return Preference{}, err
	}
	values, err := flagValues(key, st.Source)
	p := Preference{strings.ReplaceAll(key, "_", "-"), values}
	switch {
	case err != nil:
	case key == "format":
		err = checkFormat(values[0])
	case judge != nil:
		err = judge(p)
	}
	if err != nil {
		return p, fmt.Errorf("%s is %s; %w", key, syntax.Brief(st.Source), err)
	}
	return p, nil
}

// checkStatement refuses all but a known key with a value.
func checkStatement(key string, st syntax.Statement) error {
	switch {
	case st.Path == nil:
		return st.Err
	case st.Table:
		return fmt.Errorf("%s is a table; the config file has only key = value, and no tables", syntax.Brief(key))
	case !slices.Contains(keys, key):
		advice := "the keys are " + strings.Join(keys, ", ")
		if nearest := text.Nearest(syntax.Brief(key), keys); nearest != "" {
			advice = fmt.Sprintf("did you mean %s?", nearest)
		}
		return fmt.Errorf("%s is not a key of the config file; %s", syntax.Brief(key), advice)
	case st.Err != nil:
		return fmt.Errorf("%s %w", key, st.Err)
	case st.Source == "":
		return fmt.Errorf("%s has no value; write one after the =", key)
	}
	return nil
}

func checkFormat(given string) error {
	switch number, err := strconv.Atoi(given); {
	case err != nil || number < 1:
		return fmt.Errorf("it must be %d", format)
	case number > format:
		return errNewer
	}
	return nil
}

// flagValues spells a value as its key's flag takes it. There is at least one.
func flagValues(key, source string) ([]string, error) {
	v, err := syntax.Decode(source)
	if err != nil {
		return nil, remedy(key, source)
	}
	items := []syntax.Value{v}
	if v.Kind == syntax.List {
		items = v.Items
	}
	values := make([]string, len(items))
	for i, item := range items {
		switch {
		case item.Kind == syntax.List:
			return nil, errNested
		case item.Kind != syntax.String && slices.Contains(nameKeys, key):
			return nil, errors.New("it must be a name in quotes")
		case item.Kind != syntax.Bool && slices.Contains(switchKeys, key):
			return nil, errNotSwitch
		case item.Kind == syntax.String:
			values[i] = item.Text
		default:
			values[i] = item.String()
		}
	}
	switch {
	case key == "outputs":
		return []string{strings.Join(values, ",")}, nil
	case v.Kind == syntax.List && key != "midi":
		return nil, errors.New("it must be one value, not a list")
	case len(values) == 0:
		return nil, errors.New(`write "none" for no input, or leave the key out for every keyboard`)
	}
	return values, nil
}

// remedy says how to write a key's value, for one that is not TOML.
func remedy(key, source string) error {
	switch {
	case slices.Contains(switchKeys, key):
		return errNotSwitch
	case key == "outputs":
		return errors.New("write two outputs as a list, such as [3, 4]")
	case slices.Contains([]string{"format", "buffer", "rate", "channel", "transpose", "voices"}, key):
		return errors.New("write a whole number, with no unit, comma or leading zero")
	case key == "tempo" || key == "a4":
		return errors.New("write a number such as 97.5, with no unit, comma or leading zero")
	case key == "gain" || key == "backing_gain":
		return errors.New("write a number of decibels such as -4.5, with no unit, comma or leading zero")
	case strings.Contains(source, `\`):
		return errors.New("put a text that has a backslash in 'single quotes'")
	case key == "midi":
		return fmt.Errorf(`%w, and several make a list: ["one", "two"]`, syntax.ErrBareWord)
	}
	return syntax.ErrBareWord
}

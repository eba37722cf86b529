package main

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/sideband-synth/sideband/internal/base/text"
)

// A configStatement is one key = value. The TOML decoder gets a single value at
// a time, because it forgets lines and needs quadratic memory for nested tables.
type configStatement struct {
	line   int
	key    string // in lower case; empty if the line is no assignment
	source string // the value, or else the whole line, without comments
}

var (
	textOrComment = regexp.MustCompile(`"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#.*`)
	assignment    = regexp.MustCompile(`^["']?([\pL\d_.-]+)["']?[\s\p{Zs}]*=(.*)`)

	errNotSwitch   = errors.New("write true or false, in lower case and without quotes")
	errNewerConfig = fmt.Errorf("this Sideband reads only format %d; a newer Sideband is needed", configFormat)
)

func configStatements(contents string) (statements []configStatement) {
	inList := false
	for i, line := range strings.Split(contents, "\n") {
		line = strings.TrimSpace(textOrComment.ReplaceAllStringFunc(line, func(found string) string {
			if found[0] == '#' {
				return ""
			}
			return found
		}))
		switch parts := assignment.FindStringSubmatch(line); {
		case line == "":
			continue
		case parts != nil:
			key := strings.ReplaceAll(strings.ToLower(parts[1]), "-", "_")
			statements = append(statements, configStatement{i + 1, key, strings.TrimSpace(parts[2])})
			inList = strings.HasPrefix(statements[len(statements)-1].source, "[")
		case inList:
			statements[len(statements)-1].source += " " + line
		default:
			statements = append(statements, configStatement{line: i + 1, source: line})
		}
		inList = inList && !strings.Contains(withoutTexts(line), "]")
	}
	return statements
}

func withoutTexts(source string) string { return textOrComment.ReplaceAllString(source, "") }

func (st configStatement) preference() (preference, error) {
	if err := st.checkKey(); err != nil {
		return preference{}, err
	}
	values, err := st.values()
	p := preference{strings.ReplaceAll(st.key, "_", "-"), values}
	switch {
	case err != nil:
	case st.key == "format":
		err = checkConfigFormat(values[0])
	default:
		err = p.set(playCommand().Flags()) // the flag is the judge
	}
	if err != nil {
		return p, fmt.Errorf("%s is %s; %w", st.key, brief(st.source), err)
	}
	return p, nil
}

func (st configStatement) checkKey() error {
	switch {
	case st.key == "":
		return fmt.Errorf("%s is not key = value; the config file has only those, and no tables", brief(st.source))
	case !slices.Contains(configKeys, st.key):
		advice := "the keys are " + strings.Join(configKeys, ", ")
		if nearest := text.Nearest(brief(st.key), configKeys); nearest != "" {
			advice = fmt.Sprintf("did you mean %s?", nearest)
		}
		return fmt.Errorf("%s is not a key of the config file; %s", brief(st.key), advice)
	case st.source == "":
		return fmt.Errorf("%s has no value; write one after the =", st.key)
	}
	return nil
}

func checkConfigFormat(given string) error {
	switch format, err := strconv.Atoi(given); {
	case err != nil || format < 1:
		return fmt.Errorf("it must be %d", configFormat)
	case format > configFormat:
		return errNewerConfig
	}
	return nil
}

// values spells the value as the flag takes it. There is at least one.
func (st configStatement) values() ([]string, error) {
	bare := withoutTexts(st.source)
	if strings.Contains(bare, "{") || strings.Count(bare, "[") > 1 {
		return nil, errors.New("nothing here may be nested; write a number, a text or one list")
	}
	var decoded struct{ V any }
	if _, err := toml.Decode("V = "+st.source, &decoded); err != nil {
		return nil, st.diagnose(bare)
	}
	items, isList := decoded.V.([]any)
	if !isList {
		items = []any{decoded.V}
	}
	values := make([]string, len(items))
	for i, item := range items {
		if _, isText := item.(string); !isText && (st.key == "device" || st.key == "midi") {
			return nil, errors.New("it must be a name in quotes")
		}
		if _, isSwitch := item.(bool); !isSwitch && st.key == "wait" {
			return nil, errNotSwitch
		}
		values[i] = fmt.Sprint(item)
	}
	switch {
	case st.key == "outputs":
		return []string{strings.Join(values, ",")}, nil
	case isList && st.key != "midi":
		return nil, errors.New("it must be one value, not a list")
	case len(values) == 0:
		return nil, errors.New(`write "none" for no input, or leave the key out for every keyboard`)
	}
	return values, nil
}

// diagnose says why a value is not TOML, given what stands outside its quotes.
func (st configStatement) diagnose(bare string) error {
	switch {
	case strings.Count(bare, "[") > strings.Count(bare, "]"):
		return errors.New("the list is never closed; add the missing ]")
	case st.key == "wait":
		return errNotSwitch
	case st.key == "outputs":
		return errors.New("write two outputs as a list, such as [3, 4]")
	case slices.Contains([]string{"format", "buffer", "rate", "channel"}, st.key):
		return errors.New("write a whole number, with no unit, comma or leading zero")
	case strings.Contains(st.source, `\`):
		return errors.New("put a text that has a backslash in 'single quotes'")
	case st.key == "midi":
		return errors.New(`a text needs straight quotes around it, and several make a list: ["one", "two"]`)
	}
	return errors.New("a text needs straight quotes around it")
}

// brief cuts a user's words to what a message has room for.
func brief(words string) string {
	const maxLetters = 40
	if letters := []rune(words); len(letters) > maxLetters {
		return string(letters[:maxLetters]) + "..."
	}
	return words
}

package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/session"
)

// A value is a flag that checks what it is given as it is parsed.
type value struct {
	placeholder, initial string
	set                  func(string) error
}

func (v value) Type() string           { return v.placeholder }
func (v value) String() string         { return v.initial }
func (v value) Set(given string) error { return v.set(given) }

func wholeNumber(target *int, placeholder string, low, high int) pflag.Value {
	return value{placeholder, strconv.Itoa(*target), func(given string) (err error) {
		*target, err = parseWhole(given, low, high)
		return err
	}}
}

func parseWhole(given string, low, high int) (int, error) {
	n, err := strconv.Atoi(strings.TrimSpace(given))
	if err != nil || n < low || n > high {
		return 0, fmt.Errorf("it must be a whole number from %d to %d", low, high)
	}
	return n, nil
}

func number(target *float64, placeholder string, low, high float64) pflag.Value {
	return value{placeholder, fmt.Sprint(*target), func(given string) error {
		if x, err := strconv.ParseFloat(given, 64); err == nil && x >= low && x <= high {
			*target = x
			return nil
		}
		return fmt.Errorf("it must be a number from %g to %g", low, high)
	}}
}

func choice[T string | int](target *T, placeholder string, choices ...T) pflag.Value {
	names := make([]string, len(choices))
	for i, c := range choices {
		names[i] = fmt.Sprint(c)
	}
	return value{placeholder, fmt.Sprint(*target), func(given string) error {
		i := slices.Index(names, strings.ToLower(given))
		if i < 0 {
			return fmt.Errorf("it must be one of %s", strings.Join(names, ", "))
		}
		*target = choices[i]
		return nil
	}}
}

// word is text that may not be empty, as it is when a shell variable is unset.
func word(target *string, placeholder string) pflag.Value {
	return value{placeholder, "", func(given string) error {
		if *target = given; given == "" {
			return errors.New("it must not be empty")
		}
		return nil
	}}
}

func words(target *[]string, placeholder string) pflag.Value {
	return value{placeholder, "", func(given string) error {
		*target = append(*target, "")
		return word(&(*target)[len(*target)-1], placeholder).Set(given)
	}}
}

func outputPair(target *[2]int) pflag.Value {
	return value{"L,R", "", func(given string) (err error) {
		left, right, _ := strings.Cut(given, ",")
		for i, side := range []string{left, right} {
			if target[i], err = parseWhole(side, 1, session.MaxOutputs); err != nil {
				return errors.New("it must be two of the device's outputs, counted from 1, such as 3,4")
			}
		}
		return nil
	}}
}

func parts(target *[midi.Channels]string) pflag.Value {
	return value{"CHANNEL=SOUND", "", func(given string) error {
		left, name, _ := strings.Cut(given, "=")
		channel, err := parseWhole(left, 1, midi.Channels)
		if err != nil || name == "" {
			return fmt.Errorf("it must be a channel from 1 to %d and a sound, such as 2=bell", midi.Channels)
		}
		if earlier := target[channel-1]; earlier != "" {
			say("sideband: warning: --part gives channel %d twice, so %s takes the place of %s; "+
				"to split or layer them, make a setup like `sideband patches show piano-over-bass`", channel, name, earlier)
		}
		target[channel-1] = name
		return nil
	}}
}

func keyList(target *[]int) pflag.Value {
	return value{"KEY[,KEY...]", "", func(given string) error {
		for name := range strings.SplitSeq(given, ",") {
			key, ok := parseKey(name)
			if !ok {
				return fmt.Errorf("%q is no key; give a number from 0 to 127, or a name from C-1 to G9 such as A4, F#3 or Bb2", name)
			}
			*target = append(*target, key)
		}
		return nil
	}}
}

// parseKey reads a MIDI key number, or a name in which A4 is 69.
func parseKey(name string) (key int, ok bool) {
	key, ok = text.Key(name)
	if !ok {
		key, err := parseWhole(name, 0, midi.MaxData)
		return key, err == nil
	}
	return key, key >= 0 && key <= midi.MaxData
}

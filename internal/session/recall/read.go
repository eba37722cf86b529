package recall

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// ErrNoState is Read's error for a folder in which nothing has been kept.
var ErrNoState = errors.New("nothing has been kept")

// Read returns the state in a folder. One that cannot be read is set aside, and the error says why and where.
func Read(folder string) (State, error) {
	state, err := read(folder)
	if err != nil {
		state, err = read(folder) // a Sideband that is playing may just have replaced the base
	}
	if err == nil || errors.Is(err, ErrNoState) {
		return state, err
	}
	cause, _, _ := strings.Cut(err.Error(), "\n")
	aside, err := setAside(folder)
	if err != nil {
		return State{}, errors.New(cause)
	}
	return State{}, fmt.Errorf("%s; it is set aside in %s", cause, aside)
}

func read(folder string) (State, error) {
	path := filepath.Join(folder, headName)
	data, err := readFile(path)
	if errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR) {
		return State{}, ErrNoState
	} else if err != nil {
		return State{}, err
	}
	h, err := decodeHead(data)
	if err != nil {
		return State{}, fmt.Errorf("%s: %w", path, err)
	}
	base, err := readFile(filepath.Join(folder, h.Base))
	if err != nil {
		return State{}, err
	}
	return h.state(base)
}

// setAside moves the head and the bases into a new folder, and returns that.
func setAside(folder string) (aside string, err error) {
	err = fs.ErrExist
	for n := 1; errors.Is(err, fs.ErrExist); n++ {
		aside = filepath.Join(folder, fmt.Sprint("set-aside-", n))
		err = os.Mkdir(aside, 0o700)
	}
	if err != nil {
		return "", err
	}
	for _, name := range append(basesIn(folder), headName) {
		if failed := os.Rename(filepath.Join(folder, name), filepath.Join(aside, name)); !errors.Is(failed, fs.ErrNotExist) {
			err = errors.Join(err, failed)
		}
	}
	return aside, err
}

package recall

import (
	"encoding/base64"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/internal/performance"
)

// A DAW's project holds a state as one line of text: projectMark, projectFormat, the head and the base, with
// spaces between. The last two are as in their files, in base64. Every later format begins with the same two words.
const (
	projectMark   = "sideband-state"
	projectFormat = 1
)

// A ProjectWriter turns the states of one session into text. It encodes and packs the
// patches only once, since that is slow. The zero value is ready, for one goroutine.
type ProjectWriter struct {
	base                 performance.Performance
	baseName, packedBase string
}

// Write returns the text of a state. That names the user's files only by their places in Sideband's folder.
func (w *ProjectWriter) Write(state State) (string, error) {
	state = state.withEveryPath(portablePath)
	if w.baseName == "" {
		encoded, err := state.Performance.Encode()
		if err != nil {
			return "", err
		}
		w.base, w.baseName, w.packedBase = state.Performance, baseName(encoded), packText(encoded)
	}
	changes, err := state.Performance.EncodeAfter(w.base)
	if err != nil {
		return "", err
	}
	head, err := encodeHead(state, w.baseName, changes)
	return fmt.Sprint(projectMark, " ", projectFormat, " ", packText(head), " ", w.packedBase), err
}

// ReadProject reads what a ProjectWriter wrote, in this release or an earlier one. It looks at no file.
func ReadProject(project string) (State, error) {
	mark, rest, _ := strings.Cut(project, " ")
	number, rest, _ := strings.Cut(rest, " ")
	packedHead, packedBase, _ := strings.Cut(rest, " ")
	switch given, _ := strconv.Atoi(number); {
	case mark != projectMark || given < 1:
		return State{}, errDamaged
	case given > projectFormat:
		return State{}, newerFormat(given, projectFormat)
	}
	encodedHead, inHead := unpackText(packedHead)
	encodedBase, inBase := unpackText(packedBase)
	if errors.Join(inHead, inBase) != nil {
		return State{}, errDamaged
	}
	h, err := decodeHead(encodedHead)
	if err != nil {
		return State{}, err
	}
	state, err := h.state(encodedBase)
	if err != nil {
		return State{}, err
	}
	return state.withEveryPath(localPath), nil
}

func packText(data []byte) string { return base64.StdEncoding.EncodeToString(pack(data)) }

func unpackText(text string) ([]byte, error) {
	packed, err := base64.StdEncoding.DecodeString(text)
	if err != nil {
		return nil, err
	}
	return unpack(packed)
}

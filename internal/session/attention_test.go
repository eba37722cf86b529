package session

import (
	"os"
	"testing"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/session/record"
)

func TestTheEngineMayRestUnlessThereIsATakeOrAViewAttends(t *testing.T) {
	r := newRig(t, "organ")
	expect := func(isHeld bool, when string) {
		t.Helper()
		if r.attention.IsHeld() != isHeld {
			t.Errorf("%s, the attention is held: %t", when, !isHeld)
		}
	}
	defer r.Subscribe(Sound).Close()
	expect(false, "with a scope")
	first, second := r.Attend(), r.Attend()
	first()
	first()
	expect(true, "with one view of two left")
	second()
	expect(false, "with none left")

	must(t, r.StartRecording(record.Files{WAV: "take.wav"}, false))
	if r.StartRecording(record.Files{WAV: "other.wav"}, false) == nil {
		t.Fatal("there are two takes")
	}
	expect(true, "in a take")
	_, err := r.StopRecording()
	must(t, err)
	expect(false, "after it")
}

func TestAFileThatPlaysIsReadBetweenSurveysWhileItIsBeingSaved(t *testing.T) {
	r := newRig(t, "organ")
	if awaitsSurvey := r.checkFiles(1); !awaitsSurvey {
		t.Error("a factory patch needs no file")
	}
	write(t, "own.toml", "")
	r = startRig(t, performance.Request{Patch: "own.toml"})
	r.lookAtFiles()
	must(t, os.Remove("own.toml"))
	if awaitsSurvey := r.checkFiles(1); awaitsSurvey {
		t.Error("the file's return would wait for the survey")
	}
}

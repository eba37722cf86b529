package recall

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// A disk notes the states that a keeper writes, by their transposition. These tests run on a clock of their own.
type disk struct {
	takes   time.Duration
	fails   time.Time // until then
	written []int
	said    []string
}

func (d *disk) keeper() *Keeper {
	return startKeeper("folder", d, func(line string) { d.said = append(d.said, line) })
}

func (d *disk) write(state State) error {
	time.Sleep(d.takes)
	if time.Now().Before(d.fails) {
		return errors.New("no space left")
	}
	d.written = append(d.written, state.Performance.Master.Transpose)
	return nil
}

func (d *disk) close() {}

func transposed(semitones int) (state State) {
	state.Performance.Master.Transpose = semitones
	state.Snapshot = []byte{1, 2, 3}
	return state
}

func pass(d time.Duration) {
	time.Sleep(d)
	synctest.Wait()
}

func TestAKnobsSweepCostsFewWritesAndRestCostsNone(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := &disk{takes: 100 * time.Millisecond}
		k := d.keeper()
		for step := range 91 {
			k.Keep(transposed(step))
			pass(time.Second / 30)
		}
		pass(400 * time.Millisecond)
		writes := len(d.written)
		if writes < 7 || writes > 15 || d.written[writes-1] != 90 {
			t.Errorf("3 s of changes gave the writes %v", d.written)
		}
		for range 100 {
			k.Keep(transposed(90))
			pass(time.Second)
		}
		k.Close()
		if len(d.written) != writes || d.said != nil {
			t.Errorf("at rest it wrote %v and said %q", d.written[writes:], d.said)
		}
	})
}

func TestTheLastChangeIsWrittenOnClosing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := new(disk)
		k := d.keeper()
		k.Keep(transposed(1))
		pass(time.Millisecond)
		k.Keep(transposed(2))
		k.Close()
		if !slices.Equal(d.written, []int{1, 2}) {
			t.Errorf("it wrote %v", d.written)
		}
	})
}

func TestAFullDiskGetsOneWarningAndTheStateOnceItHasRoom(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := &disk{fails: time.Now().Add(time.Minute)}
		k := d.keeper()
		defer k.Close()
		k.Keep(transposed(1))
		pass(2 * time.Minute)
		if !slices.Equal(d.written, []int{1}) || len(d.said) != 1 || !strings.Contains(d.said[0], "no space left") {
			t.Errorf("it wrote %v and said %q", d.written, d.said)
		}
	})
}

func TestASlowDiskGetsOneWarningAndHoldsUpNothing(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		d := &disk{takes: time.Hour}
		k := d.keeper()
		start := time.Now()
		for step := range 10 {
			k.Keep(transposed(step))
			pass(time.Second)
		}
		warnings := len(d.said)
		k.Close()
		if took := time.Since(start); took > 11*time.Second || warnings != 1 || len(d.said) != 1 {
			t.Errorf("it took %v and said %q", took, d.said)
		}
		pass(2 * time.Hour)
	})
}

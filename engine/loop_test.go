package engine_test

import "testing"

func TestALoopThatEndsInSilenceComesRoundAgain(t *testing.T) {
	p := sound(t, "amp.points=[[0,1],[0.1,1],[0.15,0],[0.3,0]]", "amp.loop=[1,4]")
	wantShape(t, play(t, p, 0.8, on(0, 100)), 0.05, 1, 0.25, 0, 0.35, 1, 0.55, 0, 0.65, 1)
}

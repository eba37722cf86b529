package web

import (
	"fmt"

	"golang.org/x/time/rate"

	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/web/protocol"
)

// recordTogglesPerSecond is low because each take makes files.
const recordTogglesPerSecond = 4

func addRecording(r *router, s *session.Session) {
	toggles := rate.NewLimiter(recordTogglesPerSecond, recordTogglesPerSecond)
	onAction(r, protocol.ToggleRecording, inTurn, func(c *client, _ protocol.None) error {
		if err := toggles.Wait(c.ctx); err != nil {
			return err
		}
		folder, err := library.RecordingFolder()
		if err != nil {
			return err
		}
		notice, err := s.ToggleRecordingIn(folder)
		if err != nil {
			return fmt.Errorf("the recording failed: %w", err)
		}
		s.Notify(notice)
		return nil
	})
}

package session

import (
	"fmt"
	"slices"

	"github.com/sideband-synth/sideband/internal/performance"
)

// Profiles lists the names of the built-in profiles and of the user's, and the path of the one of the
// start if that lies elsewhere. It waits for the disk.
func (s *Session) Profiles() []string {
	return withFirst(performance.ProfileNames(), ProfileChoice(s.settings.firstProfile))
}

// ProfileChoice is what Profiles calls a profile, or "" for none. It waits for the disk.
func ProfileChoice(origin performance.Origin) string { return profileValue(origin).Text }

// ChooseProfile maps the controllers by one of the Profiles, or with "" by none. It waits for the disk.
func (s *Session) ChooseProfile(choice string) error {
	if err := s.chooseProfile(choice); err != nil {
		return err
	}
	s.keep("controller")
	_ = s.writeSettings() // the change has been made, and the Settings say if it is not kept
	return nil
}

func (s *Session) chooseProfile(choice string) error {
	s.disk.Lock()
	defer s.disk.Unlock()
	if choice == "" {
		return s.playProfile(performance.Profile{})
	}
	if !slices.Contains(s.Profiles(), choice) {
		return fmt.Errorf("there is no controller profile %.100q", choice)
	}
	profile, err := performance.ReadProfile(choice)
	if err != nil {
		return err
	}
	return s.playProfile(profile)
}

// Package browser opens a page in the user's web browser.
package browser

import (
	"fmt"
	"os/exec"
	"time"
)

// patience is how long an opener has in which to fail. Some last as long as the browser that they start.
const patience = 5 * time.Second

// Open returns within a few seconds, and leaves the browser running. Other users of the machine can see the URL.
func Open(url string) error {
	cmd := opener(url)
	if _, err := exec.LookPath(cmd.Args[0]); err != nil {
		return fmt.Errorf("%s is not installed", cmd.Args[0])
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	ended := make(chan error, 1)
	go func() { ended <- cmd.Wait() }()
	select {
	case err := <-ended:
		if err != nil {
			return fmt.Errorf("%s failed with %w", cmd.Args[0], err)
		}
	case <-time.After(patience):
	}
	return nil
}

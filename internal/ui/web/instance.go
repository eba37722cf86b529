package web

import (
	"context"
	"errors"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"time"

	"github.com/sideband-synth/sideband/internal/base/folderlock"
)

const (
	// instancePatience allows for a running editor that is still waiting for a slow audio device.
	instancePatience = 20 * time.Second
	instanceRetry    = 100 * time.Millisecond
	linkFileName     = "link"
)

// An Instance is the one editor that a launcher starts, and finds again while it runs.
type Instance struct {
	linkPath string
	lock     *os.File
}

// ClaimInstance makes the caller the instance that a folder stands for. If another process is that already, it
// returns no instance, but a link of one use to that one's editor.
func ClaimInstance(ctx context.Context, folder string) (instance *Instance, running string, err error) {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return nil, "", err
	}
	ctx, cancel := context.WithTimeout(ctx, instancePatience)
	defer cancel()
	linkPath := filepath.Join(folder, linkFileName)
	for ctx.Err() == nil {
		lock, err := folderlock.Try(folder)
		if err == nil {
			_ = os.Remove(linkPath) // as a crash leaves it
			return &Instance{linkPath, lock}, "", nil
		} else if !errors.Is(err, folderlock.ErrHeld) {
			return nil, "", err
		}
		if running := askForTicket(ctx, readPrivate(linkPath)); running != "" {
			return nil, running, nil
		}
		time.Sleep(instanceRetry) // the other is starting, or ending
	}
	return nil, "", errors.New("the Sideband that is already running does not answer")
}

// Publish lets later callers of ClaimInstance find the editor.
func (i *Instance) Publish(l *Listener) error { return writePrivate(i.linkPath, l.URL()) }

// Close lets another process be the instance.
func (i *Instance) Close() {
	_ = os.Remove(i.linkPath)
	_ = i.lock.Close()
}

// askForTicket returns a link of one use to the editor at a link, or "".
func askForTicket(ctx context.Context, link string) string {
	address, err := url.Parse(link)
	if err != nil {
		return ""
	}
	address.Path = ticketPath
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, address.String(), nil)
	if err != nil {
		return ""
	}
	direct := http.Transport{DisableKeepAlives: true} // the default one would give the secret to a proxy
	answer, err := direct.RoundTrip(request)
	if err != nil {
		return ""
	}
	defer func() { _ = answer.Body.Close() }()
	ticket, err := io.ReadAll(io.LimitReader(answer.Body, maxPrivateBytes))
	if err != nil || answer.StatusCode != http.StatusOK {
		return ""
	}
	return string(ticket)
}

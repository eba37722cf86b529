package web

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/hex"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/sideband-synth/sideband/internal/base/atomicfile"
	"github.com/sideband-synth/sideband/internal/base/text"
)

// These are the names in a link's query.
const secretKey, ticketKey = "secret", "ticket"

const (
	maxPrivateBytes = 1024
	keptCookieLife  = 365 * 24 * time.Hour
	// ticketLife allows for a browser that starts slowly.
	ticketLife = 2 * time.Minute
	maxTickets = 16
)

// wellFormedSecret matches what rand.Text returns.
var wellFormedSecret = regexp.MustCompile(`^[A-Z2-7]{26,}$`)

// KeepSecret gives a fixed port the secret that it had before, so that a tablet's page outlasts a restart.
// It must come before Serve. After an error the listener still works, with a secret for this run alone.
func (l *Listener) KeepSecret(folder string) error {
	if !l.isFixed {
		return nil
	}
	path := filepath.Join(folder, fmt.Sprint("secret-", l.address.Port()))
	if kept := readPrivate(path); wellFormedSecret.MatchString(kept) {
		l.secret = kept
	} else if err := writePrivate(path, l.secret); err != nil {
		return err
	}
	l.isKept = true
	return nil
}

// readPrivate returns "" for a file that cannot be read.
func readPrivate(path string) string {
	contents, _ := text.ReadRegularFile(path, maxPrivateBytes)
	return strings.TrimSpace(string(contents))
}

// writePrivate writes a line that no other user can read.
func writePrivate(path, line string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return atomicfile.WritePrivate(path, []byte(line+"\n"))
}

func isSame(given, wanted string) bool {
	return subtle.ConstantTimeCompare([]byte(given), []byte(wanted)) == 1
}

// filesCookie lets a browser load the page's files, and reload them with no secret in its address bar. It grants
// no more and does not give the secret away, since a browser sends it to every program on any port of this host.
func (l *Listener) filesCookie() *http.Cookie {
	token := hmac.New(sha256.New, []byte(l.secret))
	token.Write([]byte("files"))
	cookie := &http.Cookie{
		Name: fmt.Sprint("sideband-", l.address.Port()), Value: hex.EncodeToString(token.Sum(nil)[:16]),
		Path: "/", HttpOnly: true, SameSite: http.SameSiteStrictMode,
	}
	if l.isKept {
		cookie.MaxAge = int(keptCookieLife.Seconds())
	}
	return cookie
}

// tickets stand in for the secret where other users can read it, as in a browser's arguments. Each is
// exchanged for it once, and soon. Any goroutine may call any method.
type tickets struct {
	mu   sync.Mutex
	list []ticket
}

type ticket struct {
	code    string
	expires time.Time
}

func (t *tickets) issue(now time.Time) string {
	t.mu.Lock()
	defer t.mu.Unlock()
	code := rand.Text()
	t.list = append(t.list[max(len(t.list)+1-maxTickets, 0):], ticket{code, now.Add(ticketLife)})
	return code
}

func (t *tickets) redeem(code string, now time.Time) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	i := slices.IndexFunc(t.list, func(each ticket) bool { return isSame(code, each.code) && now.Before(each.expires) })
	if i >= 0 {
		t.list = slices.Delete(t.list, i, i+1)
	}
	return i >= 0
}

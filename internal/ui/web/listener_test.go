package web

import (
	"crypto/rand"
	"errors"
	"net/http"
	"net/netip"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestAFixedPortKeepsItsSecretWhereNoOtherUserCanReadIt(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "editor")
	secretAt := func(address string, isFixed bool) string {
		l := Listener{address: netip.MustParseAddrPort(address), isFixed: isFixed, secret: rand.Text()}
		if err := l.KeepSecret(folder); err != nil {
			t.Fatal(err)
		}
		return l.secret
	}
	first := secretAt("127.0.0.1:8800", true)
	if secretAt("0.0.0.0:8800", true) != first || secretAt("127.0.0.1:8801", true) == first || secretAt("127.0.0.1:8800", false) == first {
		t.Error("the secret does not go with the fixed port")
	}
	path := filepath.Join(folder, "secret-8800")
	for _, damaged := range []string{"", "short"} {
		if err := os.WriteFile(path, []byte(damaged), 0o600); err != nil {
			t.Fatal(err)
		}
		if fresh := secretAt("127.0.0.1:8800", true); len(fresh) < len(first) || fresh != readPrivate(path) {
			t.Errorf("after %q the secret is %q", damaged, fresh)
		}
	}
	if info, err := os.Stat(path); err != nil || runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("the secret's file is %v, %v", info, err)
	}
}

func TestATabletIsGivenTheAddressInItsOwnNetwork(t *testing.T) {
	var addresses []ownAddress
	for _, next := range []struct{ address, interfaceName, want string }{ // from the worst
		{"127.0.0.1", "lo", "invalid IP"},
		{"fe80::1", "eth0", "invalid IP"},
		{"172.17.0.1", "docker0", "172.17.0.1"},
		{"fd00::2", "eth0", "fd00::2"},
		{"192.168.1.20", "wlan0", "192.168.1.20"},
	} {
		addresses = append(addresses, ownAddress{netip.MustParseAddr(next.address), next.interfaceName})
		if got := mostReachable(addresses).String(); got != next.want {
			t.Errorf("of %v the link has %s", addresses, got)
		}
	}
}

func TestOnlyASharedEditorHasALinkForATablet(t *testing.T) {
	link := tabletLink(&Listener{address: netip.MustParseAddrPort("192.168.1.20:8800"), secret: "SECRET"})
	if link.URL != "http://192.168.1.20:8800/?secret=SECRET" || !strings.HasPrefix(link.Modules[0], "11111110") || len(link.Modules) != len(link.Modules[0]) {
		t.Errorf("the link is %+v", link)
	}
	if link := tabletLink(&Listener{address: netip.MustParseAddrPort("127.0.0.1:8800")}); link.Shared || link.URL != "" || link.Modules != nil {
		t.Errorf("on loopback the link is %+v", link)
	}
}

func TestALauncherFindsItsEditorUntilThatHasEnded(t *testing.T) {
	s := newSite(t, nil)
	folder := filepath.Join(t.TempDir(), "editor")
	first, _, err := ClaimInstance(t.Context(), folder)
	s.must(err)
	published := make(chan error)
	go func() { published <- first.Publish(s.listener) }() // as after a double click

	second, link, err := ClaimInstance(t.Context(), folder)
	s.must(errors.Join(err, <-published))
	if second != nil || s.request("GET "+strings.TrimPrefix(link, s.address("")), nil).status != http.StatusSeeOther {
		t.Fatalf("the second click gets %v and %q", second, link)
	}

	s.must(first.lock.Close()) // as a crash does, which leaves the link
	third, link, err := ClaimInstance(t.Context(), folder)
	if third == nil {
		t.Fatalf("after a crash a click gets %q, %v", link, err)
	}
	third.Close()
}

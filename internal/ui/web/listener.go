package web

import (
	"crypto/rand"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"net/url"
	"os"
	"strconv"
	"strings"
)

// DefaultAddress is a free port that only this machine can reach.
const DefaultAddress = "127.0.0.1:0"

// NotEncrypted goes with every link for another device.
const NotEncrypted = "The link is not encrypted. Whoever has it, or can watch this network, can play, edit and delete your sounds."

// A Listener is a port that has been opened for the editor, and the secret that it asks for.
// Any goroutine may use it once it is served.
type Listener struct {
	tcp     net.Listener
	address netip.AddrPort
	name    string // the host as it was given
	isFixed bool   // the port was given, so the next run may have it too

	secret string
	isKept bool // the secret outlasts this run
}

// CheckAddress says what is wrong with the form of an address for Listen.
func CheckAddress(address string) error {
	_, port, err := net.SplitHostPort(address)
	if err != nil {
		return errors.New("give an address and a port, such as 127.0.0.1:8800 for this machine or 0.0.0.0:8800 for its network")
	}
	if _, err := strconv.ParseUint(port, 10, 16); err != nil {
		return errors.New("the port must be a whole number up to 65535, or 0 for any that is free")
	}
	return nil
}

// Listen opens a port, with a new secret. Nothing is answered there until it is served.
func Listen(address string) (*Listener, error) {
	tcp, err := net.Listen("tcp", address)
	if err != nil {
		if refusal, ok := errors.AsType[*os.SyscallError](err); ok {
			err = refusal.Err
		} else if failure, ok := errors.AsType[*net.OpError](err); ok {
			err = failure.Err
		}
		return nil, fmt.Errorf("cannot serve the editor at %s: %w", address, err)
	}
	name, port, _ := net.SplitHostPort(address)
	bound := netip.MustParseAddrPort(tcp.Addr().String())
	return &Listener{tcp: tcp, address: bound, name: name, isFixed: strings.Trim(port, "0") != "", secret: rand.Text()}, nil
}

// Close gives the port up. It is harmless after the Close of the listener's server.
func (l *Listener) Close() { _ = l.tcp.Close() }

// IsShared reports whether other machines may reach the port.
func (l *Listener) IsShared() bool { return !l.address.Addr().IsLoopback() }

// URL is the link for a browser on this machine.
func (l *Listener) URL() string { return l.link(l.localAddress(), secretKey, l.secret) }

// TabletURL is the link for another device. It is "" unless the port is shared and the machine is on a network.
func (l *Listener) TabletURL() string {
	address := l.address.Addr()
	if address.IsUnspecified() {
		address = mostReachable(ownAddresses())
	}
	if !address.IsValid() || address.IsLoopback() {
		return ""
	}
	return l.link(address, secretKey, l.secret)
}

func (l *Listener) localAddress() netip.Addr {
	if l.address.Addr().IsUnspecified() {
		return netip.AddrFrom4([4]byte{127, 0, 0, 1})
	}
	return l.address.Addr()
}

func (l *Listener) link(address netip.Addr, key, value string) string {
	host := netip.AddrPortFrom(address, l.address.Port()).String()
	link := url.URL{Scheme: "http", Host: host, Path: "/", RawQuery: key + "=" + value}
	return link.String()
}

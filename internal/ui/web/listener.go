package web

import (
	"crypto/rand"
	"net"
)

// A Listener is a port that has been opened for the editor, and the secret that it asks for.
type Listener struct {
	tcp    net.Listener
	secret string
}

// Listen opens a port.
func Listen(address string) (*Listener, error) {
	tcp, err := net.Listen("tcp", address)
	return &Listener{tcp, rand.Text()}, err
}

// URL is the link to the editor.
func (l *Listener) URL() string { return "http://" + l.tcp.Addr().String() + "/?secret=" + l.secret }

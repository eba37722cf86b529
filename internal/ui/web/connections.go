package web

import (
	"net"
	"net/http"
	"sync"
)

// A browser opens six connections to a server. Sockets do not count here, but as pages.
const maxConnections, maxConnectionsPerHost = 192, 64

// connections keep strangers from using up the files that the program needs for its sound and its saving.
type connections struct {
	mu    sync.Mutex
	hosts map[net.Conn]string
}

// follow is an http.Server's ConnState. It closes a new connection for which there is no room.
func (c *connections) follow(conn net.Conn, state http.ConnState) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if state == http.StateClosed || state == http.StateHijacked {
		delete(c.hosts, conn)
	}
	if state != http.StateNew {
		return
	}
	host, _, _ := net.SplitHostPort(conn.RemoteAddr().String())
	fromHost := 0
	for _, other := range c.hosts {
		if other == host {
			fromHost++
		}
	}
	if len(c.hosts) == maxConnections || fromHost == maxConnectionsPerHost {
		_ = conn.Close()
		return
	}
	c.hosts[conn] = host
}

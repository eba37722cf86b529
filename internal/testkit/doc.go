// Package testkit is the wing that starts real servers and hosts for tests. Only
// tests and scripts import the packages under it. Its own test checks the rules
// for imports between the wings of internal/.
package testkit

//go:build !unix

package text

const noWait = 0

//go:build !unix && !windows

package atomicfile

import (
	"errors"
	"os"
)

func openStdout() (*os.File, error) { return nil, errors.ErrUnsupported }

func writeStdoutAt(*os.File, []byte, int64) error { return errors.ErrUnsupported }

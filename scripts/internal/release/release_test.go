package release

import (
	"os"
	"strings"
	"testing"
)

func TestACopyWithoutHistorySaysSo(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("GIT_DIR", ".git")
	if _, err := Unpack(); err == nil || !strings.Contains(err.Error(), "git fetch --unshallow") {
		t.Errorf("got %v", err)
	}
	if left, _ := os.ReadDir("."); len(left) > 0 {
		t.Errorf("it left %v", left)
	}
}

package web

import "testing"

func TestThePageIsUnder300kBCompressed(t *testing.T) {
	const limitBytes = 300_000
	total := 0
	for _, file := range pageFiles() {
		total += min(len(file.gzipped), len(file.plain))
	}
	if total == 0 || total >= limitBytes {
		t.Errorf("the page takes %d bytes, and the limit is %d", total, limitBytes)
	}
}

package main

import (
	"os"
	"strings"
	"testing"
)

func TestTheManualListsTodaysBank(t *testing.T) {
	want, err := page()
	if err != nil {
		t.Fatal(err)
	}
	got, err := os.ReadFile("../../docs/bank.md")
	if err != nil {
		t.Fatal(err)
	}
	if strings.ReplaceAll(string(got), "\r", "") != strings.ReplaceAll(want, "\r", "") {
		t.Error("docs/bank.md is out of date; run go generate ./patches")
	}
}

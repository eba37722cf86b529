package syntax

import "testing"

func TestAnEditTouchesOnlyWhatChanged(t *testing.T) {
	for name, test := range map[string]struct{ file, before, after, want string }{
		"a value": {
			"A  = 1.0 # one\nb = 2.0\n", "a = 1\nb = 2", "a = 3\nb = 2",
			"A  = 3 # one\nb = 2.0\n",
		},
		"a list over several lines": {
			"a = [ # first\n  1, # second\n] # third\nb = 2.0\n", "a = [1]\nb = 2", "a = [3]\nb = 2",
			"# first\n# second\na = [3] # third\nb = 2.0\n",
		},
		"a key after a text that looks like TOML": {
			"a = '''\nb = 1 # no\n'''\nb = 1\n", "a = 'x'\nb = 1", "a = 'x'\nb = 2",
			"a = '''\nb = 1 # no\n'''\nb = 2\n",
		},
		"a key under a quoted name": {
			"['Hi Hat=#']\na = 1\n\n[z]\n", "[\"hi hat=#\"]\na = 1\n[z]", "[\"hi hat=#\"]\na = 1\nb = 2\n[z]",
			"['Hi Hat=#']\na = 1\nb = 2\n\n[z]\n",
		},
		"an inline table over several lines": {
			"t = { a = 1, # one\n  b = 2 } # two\n", "[t]\na = 1\nb = 2", "[t]\nb = 2\nc = 3",
			"# one\nt = { b = 2, c = 3 } # two\n",
		},
		"a table that goes": {
			"a = 1\n[t] # old\nb = [\n2]\n", "a = 1\n[t]\nb = [2]", "a = 1",
			"a = 1\n# old\n",
		},
		"tables that go, with the blank lines between them": {
			"[a]\nx = 1\n\n[b]\nx = 1\n\n[c]\nx = 1\n\n[d]\n\n[e]\nx = 1\n", "[a]\nx = 1\n[b]\nx = 1\n[c]\nx = 1\n[d]\n[e]\nx = 1", "[b]\nx = 1\n[d]",
			"[b]\nx = 1\n\n[d]\n",
		},
		"a table that stays without its dotted keys": {
			"a = 1\nt.b = 2\n", "a = 1\n[t]\nb = 2", "a = 1\n[t]",
			"a = 1\n\n[t]\n",
		},
		"new tables, in their order": {
			"# top\n", "", "a = 1\n[z]\nb = 2\n[y]",
			"# top\na = 1\n\n[z]\nb = 2\n\n[y]\n",
		},
	} {
		if got := Edit(test.file, test.before, test.after); got != test.want {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, test.want)
		}
	}
}

func TestAHashInQuotesIsNoComment(t *testing.T) {
	got := Comments("a = \"#\\\"#\" # it's one \nb = '''\n# none\n'''#two")
	if want := "# it's one\n#two\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

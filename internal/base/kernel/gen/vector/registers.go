package vector

import "slices"

// An allocation gives each value of some code a register for its whole life.
type allocation struct {
	code     []instruction
	register map[id]int
}

// allocate keeps as many values in registers as there is room for. Any other lives in memory, and is
// loaded afresh for each step that reads it.
func (k *Kernel) allocate() allocation {
	code := coalesce(k.program())
	homes := map[id]instruction{} // what loads each value that lives in memory
	if k.target.family == x86 && k.channels == 0 {
		// Such a loop has loads to spare, and many of its calls are short.
		for v, in := range k.fixed {
			homes[v] = in
		}
	}
	evictable := id(len(k.kinds))
	for {
		a := allocation{code: k.withLoads(code, homes), register: map[id]int{}}
		lives := livesIn(a.code)
		crowd := a.assign(lives, k.target)
		if crowd == nil {
			return a
		}
		crowd = slices.DeleteFunc(crowd, func(v id) bool { return v >= evictable })
		victim := slices.MinFunc(crowd, func(v, w id) int { return k.worth(v, lives[v]) - k.worth(w, lives[w]) })
		// NEON takes two instructions to fill a register with a field, and only one to load it from the stack.
		if in, is := k.fixed[victim]; is && (k.channels == 0 || k.target.family != neon || in.extent != single) {
			homes[victim] = in
		} else {
			homes[victim] = instruction{op: load, at: k.room(1)}
		}
	}
}

// worth is how much a register does for a value, for each instruction that it is taken up.
func (k *Kernel) worth(v id, l life) int {
	const resolution = 1 << 16
	worth := resolution * l.uses / (l.last - l.first + 1)
	if _, is := k.fixed[v]; !is {
		worth *= 4 // in memory it would be stored too, and keep what follows waiting
	}
	return worth
}

// withLoads returns the code with the loads and stores of the values that live in memory.
func (k *Kernel) withLoads(code []instruction, homes map[id]instruction) (result []instruction) {
	loaded, step := map[id]id{}, -1
	for _, in := range code {
		if in.step != step {
			clear(loaded)
			step = in.step
		}
		out := in.out
		in.out = 0
		for _, v := range in.in {
			home, lives := homes[v]
			if lives && loaded[v] == 0 {
				home.out, home.step = k.newID(k.kinds[v]), step
				loaded[v], result = home.out, append(result, home)
			}
			if lives {
				in.rename(v, loaded[v])
			}
		}
		home, lives := homes[out]
		switch {
		case !lives:
			in.out = out
			result = append(result, in)
		case home.op == load && home.at.inFrame():
			in.out = k.newID(k.kinds[out])
			result = append(result, in, instruction{op: store, in: []id{in.out}, at: home.at, step: step})
			delete(loaded, out)
		}
	}
	return result
}

// A life is the instructions from a value's first making to its last use. Uses in a When count for less.
type life struct{ first, last, uses int }

func livesIn(code []instruction) map[id]life {
	const sureUse = 4
	lives := map[id]life{}
	var open []int
	for i, in := range code {
		uses := sureUse
		if len(open) > 0 && code[open[len(open)-1]].op == when {
			uses = 1
		}
		for _, v := range append(slices.Clone(in.in), in.out) {
			l, seen := lives[v]
			if !seen {
				l.first = i
			}
			lives[v] = life{l.first, i, l.uses + uses}
		}
		if in.opens() {
			open = append(open, i)
		}
		if in.op == end {
			top := open[len(open)-1]
			open = open[:len(open)-1]
			for v, l := range lives {
				if code[top].op != when && l.first < top && l.last > top { // the next turn needs it too
					lives[v] = life{l.first, i, l.uses}
				}
			}
		}
	}
	return lives
}

// assign returns nil, or the values that hold every register where one more is needed.
func (a *allocation) assign(lives map[id]life, t *target) (crowd []id) {
	holders := make([]id, t.registers)
	for i, in := range a.code {
		if in.out == 0 || lives[in.out].first != i {
			continue
		}
		// The result may take an input's register as that falls free. An addition to a
		// product works in place: on NEON in the sum's, and on x86 in any of the three. So does permuteTwo, in its third.
		inputs := in.in
		if in.op == permuteTwo || t.family == neon && (in.op == mulAdd || in.op == mulSub) {
			inputs = inputs[2:]
		}
		free := slices.IndexFunc(holders, func(v id) bool { return lives[v].last == i && slices.Contains(inputs, v) })
		if free < 0 {
			free = slices.IndexFunc(holders, func(v id) bool { return v == 0 || lives[v].last < i })
		}
		if free < 0 {
			return holders
		}
		holders[free], a.register[in.out] = in.out, free
	}
	return nil
}

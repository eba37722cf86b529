package stagefile

import "fmt"

// Details lists, for a player to read, what a control has besides its source and its target.
func (c Control) Details() (words []string) {
	add := func(applies bool, word string) {
		if applies {
			words = append(words, word)
		}
	}
	add(c.Channel != 0, fmt.Sprint("channel ", c.Channel))
	add(c.InputName != "", "input "+c.InputName)
	if len(c.Range) == 2 {
		words = append(words, fmt.Sprintf("%g to %g", c.Range[0], c.Range[1]))
	}
	add(c.Invert, "inverted")
	add(c.Toggle, "toggle")
	add(c.Latching, "latching")
	return words
}

package effect

// A ringer is a stage whose sound goes on for more than a few milliseconds after its input.
type ringer interface {
	// clear forgets that sound.
	clear()
}

// Clear cuts off every tail. The caller must have faded the chain's output first.
func (c *Chain) Clear() {
	for i := range c.slots {
		if r, ok := c.slots[i].stage.(ringer); ok {
			r.clear()
		}
	}
}

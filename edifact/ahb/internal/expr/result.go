package expr

// Truth is the value of a precondition.
type Truth uint8

// Neutral is the value of what is no precondition: hints, formats and repeatabilities.
const (
	Neutral Truth = iota
	True
	False
	Unknown
)

// Bool converts b.
func Bool(b bool) Truth {
	if b {
		return True
	}
	return False
}

// Holds reports whether t surely lets a line apply.
func (t Truth) Holds() bool { return t <= True }

// Not swaps True and False.
func (t Truth) Not() Truth {
	if t == True || t == False {
		return Bool(t == False)
	}
	return t
}

// Result is the value of a condition: whether its line applies, and whether
// what it demands in that case is met.
type Result struct {
	Applies Truth
	// Demands says that the condition holds a demand, met or not.
	Demands bool
	// Doubtful says that the broken demand hangs on an unknown precondition.
	Doubtful bool
	// Broken identifies a demand that is not met. Zero means none.
	Broken uint16
}

// Both joins two results by ∧.
func Both(a, b Result) Result {
	if a.Applies == False || b.Applies == False {
		return Result{Applies: False}
	}
	if a.Broken == 0 {
		a, b = b, a
	}
	a.Applies = max(a.Applies, b.Applies)
	a.Doubtful = a.Broken != 0 && (a.Doubtful || b.Applies == Unknown && !b.Demands)
	a.Demands = a.Demands || b.Demands
	return a
}

// Choice gathers the branches of ∨ or ⊻. The zero value has none.
type Choice struct {
	count   [4]uint8 // by Truth
	broken  uint16
	met     bool
	certain bool
	demands bool
}

// Add takes in one branch.
func (c *Choice) Add(r Result) {
	c.count[r.Applies]++
	if r.Applies == False {
		return
	}
	c.demands = c.demands || r.Demands
	if r.Broken == 0 {
		c.met = true
		return
	}
	if c.broken == 0 {
		c.broken = r.Broken
	}
	c.certain = c.certain || !r.Doubtful
}

// Result joins the branches, by ⊻ if exclusive. A demand is broken only if it
// is in every branch that may apply. A branch without a precondition, beside
// branches that have one, may or may not be the one meant.
func (c *Choice) Result(exclusive bool) Result {
	r := Result{Demands: c.demands}
	switch {
	case c.count[True]+c.count[False]+c.count[Unknown] == 0:
		r.Applies = Neutral
	case exclusive && c.count[True] > 1:
		return Result{Applies: False}
	case c.count[True] > 0 && (!exclusive || c.count[Unknown] == 0):
		r.Applies = True
	case c.count[Unknown]+c.count[Neutral] > 0:
		r.Applies = Unknown
	default:
		return Result{Applies: False}
	}
	if !c.met {
		r.Broken = c.broken
		// Where several branches are open and each is broken, it does not matter which applies.
		r.Doubtful = !c.certain && c.count[Unknown] < 2
	}
	return r
}

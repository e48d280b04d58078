package process

import "slices"

// catalogue lists the families in the order in which their examples can be run.
var catalogue = slices.Concat(
	geliGas,
	stammdaten(),
	wimGas,
	sperren,
	netzbetreiberwechsel,
	listFamily,
	mabisFamily,
	valueFamily,
)

// All returns the catalogue. Callers must not change it.
func All() []*Process { return catalogue }

// Named finds a process by its name.
func Named(name string) (*Process, bool) {
	i := slices.IndexFunc(catalogue, func(p *Process) bool { return p.Name == name })
	if i < 0 {
		return nil, false
	}
	return catalogue[i], true
}

// DeadlineNamed finds a deadline of any process.
func DeadlineNamed(name string) (Deadline, bool) {
	for _, d := range []Deadline{ContrlDeadline, aperakNextNoon, aperakQuick, AperakInitialDeadline} {
		if d.Name == name {
			return d, true
		}
	}
	for _, p := range catalogue {
		for _, d := range p.AllDeadlines() {
			if d.Name == name {
				return d, true
			}
		}
	}
	return Deadline{}, false
}

package activities

import "github.com/makoflow/makoflow/internal/step"

func init() {
	registrations = append(registrations, func(r Registry, a activities) {
		register(r, step.ReadMonth, a.ReadMonth)
		register(r, step.PassMilestone, a.PassMilestone)
		register(r, step.OpenMonths, a.OpenMonths)
	})
}

package activities

import "github.com/makoflow/makoflow/internal/step"

func init() {
	registrations = append(registrations, func(r Registry, a activities) { register(r, step.ReplayNext, a.ReplayNext) })
}

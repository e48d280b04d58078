package activities

import "github.com/makoflow/makoflow/internal/step"

func init() {
	registrations = append(registrations, func(r Registry, a activities) {
		register(r, step.FindListDay, a.FindListDay)
		register(r, step.SendBestandslisten, a.SendBestandslisten)
		register(r, step.NextDelivery, a.NextDelivery)
		register(r, step.AnnounceDelivery, a.AnnounceDelivery)
		register(r, step.MakeDelivery, a.MakeDelivery)
		register(r, step.MissDelivery, a.MissDelivery)
	})
}

package config

import (
	"cmp"
	"fmt"
	"regexp"
	"time"

	"github.com/shopspring/decimal"

	"github.com/makoflow/makoflow/internal/calendar"
)

// The window in which decisions on invoices gather for one advice. The longest still lets it leave within a minute.
const usualAdviceWindow, longestAdviceWindow = 10 * time.Second, 45 * time.Second

// An amount such as 1.500 could be meant in two ways, so it has no more than two decimals.
var euros = regexp.MustCompile(`^\d{1,12}(\.\d{1,2})?$`)

const timeOfDay = "15:04"

// ApprovesByItself reports whether an invoice for this amount, in either direction, needs no person once it has passed its checks.
func (p Party) ApprovesByItself(amount decimal.Decimal) bool {
	limit, err := decimal.NewFromString(p.ApproveInvoicesUpTo)
	return err == nil && amount.Abs().LessThanOrEqual(limit)
}

// NextPaymentRun is the first after an instant. It is zero for a party without one.
func (p Party) NextPaymentRun(after time.Time) time.Time {
	clock, err := time.Parse(timeOfDay, p.PaymentRun)
	if err != nil {
		return time.Time{}
	}
	for year, month, day := after.In(calendar.Berlin).Date(); ; day++ {
		if run := time.Date(year, month, day, clock.Hour(), clock.Minute(), 0, 0, calendar.Berlin); run.After(after) {
			return run.UTC()
		}
	}
}

func checkInvoicing(c *Config, wrong Wrong) {
	for i := range c.Parties {
		p, key := &c.Parties[i], fmt.Sprintf("parties[%d].", i)
		if p.ApproveInvoicesUpTo != "" && !euros.MatchString(p.ApproveInvoicesUpTo) {
			wrong(key+"approveInvoicesUpTo", "must be euros such as 1500 or 1500.00, without a unit or a thousands separator")
		}
		if _, err := time.Parse(timeOfDay, p.PaymentRun); p.PaymentRun != "" && err != nil {
			wrong(key+"paymentRun", "must be a German time of day such as 14:00")
		}
		if p.AdviceWindow = cmp.Or(p.AdviceWindow, usualAdviceWindow); p.AdviceWindow < 0 || p.AdviceWindow > longestAdviceWindow {
			wrong(key+"adviceWindow", "must be at most %v; for longer, set paymentRun", longestAdviceWindow)
		}
	}
}

package check

import (
	"slices"
	"strings"

	"github.com/makoflow/makoflow/edifact/ahb/internal/expr"
	"github.com/makoflow/makoflow/internal/marktid"
)

func hasRole(c *Call) Condition {
	return c.partnerQuestion()(func(x *Context, id string) string {
		role, _ := x.partner(id)
		return role
	})
}

// hasSparte asks the register, and else the ID. A fault that stands on the ID alone is only a warning.
func hasSparte(c *Call) Condition {
	ask := c.partnerQuestion()
	byRegister := ask(func(x *Context, id string) string {
		_, sparte := x.partner(id)
		return sparte
	})
	byID := ask(func(_ *Context, id string) string {
		sparte, _ := marktid.SparteOf(id)
		return string(sparte)
	})
	return func(x *Context) expr.Result {
		if r := byRegister(x); r.Applies != expr.Unknown || !x.Env.InferSparte {
			return r
		}
		return byID(x)
	}
}

// partnerQuestion reads whom a call asks about, and the answers that make it hold. It returns what makes the condition
// from a source of answers, which gives none where it does not know.
func (c *Call) partnerQuestion() func(source func(x *Context, id string) string) Condition {
	plain := strings.NewReplacer("Ü", "UE", "ü", "UE")
	ofEnvelope := c.More() && (c.args[0] == "sender" || c.args[0] == "receiver")
	who, wanted := c.partnerID(), c.Rest()
	for i, w := range wanted {
		wanted[i] = plain.Replace(w)
	}
	return func(source func(*Context, string) string) Condition {
		ask := func(x *Context) expr.Result {
			known := source(x, who(x))
			if known == "" {
				return unknown
			}
			known = plain.Replace(known)
			return truth(slices.ContainsFunc(wanted, func(w string) bool { return strings.EqualFold(w, known) }))
		}
		if ofEnvelope {
			return c.onceForMessage(ask)
		}
		return ask
	}
}

func (c *Call) partnerID() func(*Context) string {
	if c.More() && (c.args[0] == "sender" || c.args[0] == "receiver") {
		if c.Text() == "sender" {
			return func(x *Context) string { return x.Env.Sender }
		}
		return func(x *Context) string { return x.Env.Receiver }
	}
	v := c.Value()
	return func(x *Context) string { return string(v.First(x)) }
}

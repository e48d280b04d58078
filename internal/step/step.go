// Package step is the contract between workflows and activities: their names, inputs and results.
// All of it is recorded in Temporal's history, so it holds opaque IDs, codes, counts and times only,
// and a name or field, once released, keeps its meaning.
package step

// Step names an activity with its input and result.
type Step[In, Out any] struct {
	Name string
	// Local runs it inside the workflow task, which is about three times cheaper than an activity
	// of its own. It suits only steps that take a few statements.
	Local bool
}

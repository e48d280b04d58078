// Package privacy tests that an erasure leaves nothing of a person in any database of a running makoflow.
package privacy

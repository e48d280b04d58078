// Package lists tests lists and their orders from outside, on real Postgres and Temporal.
package lists

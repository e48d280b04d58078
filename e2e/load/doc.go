// Package load runs `makoflow serve` under crashes and under load, against a simulated grid
// operator. `make chaos` and `make bench` run it at full size; the tests run a short chaos.
package load

// Package upgrade tests that the data folder of each release opens in today's program, and that its
// waiting workflows run to their ends. It knows the program only as its users do.
package upgrade

// Package files tries inputs that users and partners really write, on the built program and a running market.
package files

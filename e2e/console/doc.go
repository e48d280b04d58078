// Package console tests the clerk's pages from outside: in Chromium, and by HTTP.
package console

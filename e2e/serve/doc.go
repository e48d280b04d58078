// Package serve tests what an operator and a CRM rely on: access, limits, uploads, metrics and upgrades.
package serve

// Package e2e tests makoflow as its users and partners meet it, on real Postgres and real Temporal.
package e2e

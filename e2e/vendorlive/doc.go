// Package vendorlive hands another vendor's messages to a running makoflow, on real Postgres and Temporal.
// They are not part of the repository, so the tests are skipped without MAKOFLOW_REFERENCE.
package vendorlive

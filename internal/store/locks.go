package store

import "context"

// TryLockName is LockName without the wait. It reports whether it got the lock.
func (tx *FamilyTx) TryLockName(ctx context.Context, name string) (bool, error) {
	return scalar[bool](ctx, tx.db, "SELECT pg_try_advisory_xact_lock($1, hashtext($2))", lockNamed, name)
}

// LockSeries serialises the transactions on one month of a Summenzeitreihe. It locks a row, since a file may hold
// more series than Postgres has room for advisory locks.
func (tx *FamilyTx) LockSeries(ctx context.Context, party, zaehlpunkt, month string) error {
	return tx.exec(ctx, `INSERT INTO series_locks (party, zaehlpunkt, month) VALUES ($1, $2, $3)
		ON CONFLICT (party, zaehlpunkt, month) DO UPDATE SET month = excluded.month WHERE false`, party, zaehlpunkt, month)
}

// GaveUpWaiting reports whether an Impatient transaction has failed on a lock.
func GaveUpWaiting(err error) bool { return sqlState(err) == "55P03" }

// ShareName is LockName for transactions that need not keep each other out.
func (tx *FamilyTx) ShareName(ctx context.Context, name string) error {
	return tx.later(ctx, "SELECT pg_advisory_xact_lock_shared($1, hashtext($2))", lockNamed, name)
}

// Package reference holds the tests that compare the rule books with their
// sources and with messages that others wrote. They read the folder named by
// MAKOFLOW_REFERENCE and are skipped without it. They share no code with the
// converter.
package reference

// Package switching holds the property test of the gas market: whatever its parties do, and however the wire treats
// their files, the registers agree in the end, or a person has been told. It needs Postgres alone, and a seed repeats a run.
package switching

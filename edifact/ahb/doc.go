// Package ahb checks, reads and builds the EDIFACT messages of the German
// energy market by the rule books of the BDEW's handbooks (MIG and AHB).
//
// A message is judged by the edition that its UNH names and, Vorgang by
// Vorgang, by the table of its Prüfidentifikator. The books are embedded and
// compiled on first use; docs/rule-books.md describes their notation.
//
//   - [Validate] checks a file of any size and reports its [Finding]s.
//   - [Parse] turns a file into a [Document] with readable field names, and
//     [Build] turns it back. [Decoder] and [Encoder] do so one Vorgang at a time.
//   - [Lookup] gives the [Table] of a Prüfidentifikator, which describes its
//     fields, cleans users' input and makes examples.
//
// Nothing valid is refused: a condition that neither the message nor the
// partner register decides never causes an error, nor does a missing Soll, and
// surplus data is kept with a warning. Nothing invalid is built: the encoder
// runs the same checks before it writes.
//
// A finding's Text is English. Programs should match on its Rule, which stays
// the same when the wording changes. [Finding.In] gives the text in German.
//
// All functions and the methods of Table are safe for concurrent use.
package ahb

// Makoflow-pkcs11 holds a PKCS#11 token for makoflow, which starts it and
// speaks to it as package wire describes. Loading a module needs cgo; in a
// program of its own, that leaves makoflow static and out of reach of a module's crashes.
package main

// Package wire is what makoflow and makoflow-pkcs11 say to each other: a gob
// stream of requests on that program's standard input, and one of answers on its output.
//
// The first request is Open. After its answer, as many may be under way as the
// answer names sessions. The end of the input tells the program to finish them and exit.
package wire

// Version changes whenever the two programs would no longer understand each other.
const Version = 1

// The lengths on brainpoolP256r1.
const (
	NumberSize    = 32
	SignatureSize = 2 * NumberSize
	PointSize     = 1 + 2*NumberSize
)

// Operation is what a request asks for. Each may be repeated without harm, but for an Open with a wrong PIN.
type Operation string

const (
	Open      Operation = "open"                      // Login gives Sessions and Lifetime
	Find      Operation = "look for a key"            // Label, or else Point, gives Keys, the likeliest first
	Sign      Operation = "sign"                      // Key and Digest give Signature
	Agree     Operation = "agree on a secret"         // Key and Point give Secret
	Verify    Operation = "verify"                    // Point, Digest and Signature give Valid
	AgreeOnce Operation = "agree with a one-time key" // Point gives Point and Secret
)

// Handle names a private key for as long as the program runs.
type Handle uint

// Login says which token to open.
type Login struct {
	Version            int
	Module, Token, PIN string
	// Wary forbids trying the PIN if the token has counted a wrong one since its last login.
	Wary bool
}

// Request holds the fields that its Operation names.
type Request struct {
	ID                       uint64
	Operation                Operation
	Login                    *Login
	Label                    string
	Key                      Handle
	Point, Digest, Signature []byte
}

// Answer holds a Failure, or the fields that the request's Operation names.
type Answer struct {
	ID                       uint64
	Failure                  *Failure
	Sessions                 int
	Lifetime                 uint64 // the number of requests after which to start the program anew; 0 is no limit
	Keys                     []Handle
	Point, Secret, Signature []byte
	Valid                    bool
}

// Kind says what may help after a failure.
type Kind int

const (
	Refused  Kind = iota // the token is well, but does not do this
	Lost                 // sessions, login or handles are gone: start the program again
	WrongPIN             // nothing: another try could lock the token
)

// Failure is an error from the token's side.
type Failure struct {
	Kind Kind
	Text string
}

func (f *Failure) Error() string { return f.Text }

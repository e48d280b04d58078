//go:build cgo

package main

import (
	"errors"
	"fmt"

	"github.com/miekg/pkcs11"

	"github.com/makoflow/makoflow/internal/pkcs11/wire"
)

// brainpoolP256r1 is the curve's object identifier 1.3.36.3.3.2.8.1.1.7 in DER.
const brainpoolP256r1 = "\x06\x09\x2b\x24\x03\x03\x02\x08\x01\x01\x07"

// mostPublicKeys bounds the objects that each session keeps for verifying. A hardware token has little room.
const mostPublicKeys = 32

// errLeft marks a session object that could not be destroyed. Only a new session gets rid of it.
var errLeft = errors.New("destroy a session object")

// session does one thing at a time.
type session struct {
	module *pkcs11.Ctx
	handle pkcs11.SessionHandle
	// soft is true for SoftHSM, whose session objects never leave this process. It
	// would encrypt each attribute of a private one, with a key from the same memory.
	soft       bool
	publicKeys map[string]pkcs11.ObjectHandle // by point
}

func (s *session) answer(r wire.Request) (a wire.Answer, err error) {
	key := pkcs11.ObjectHandle(r.Key)
	switch r.Operation {
	case wire.Find:
		a.Keys, err = s.candidates(r.Label, r.Point)
	case wire.Sign:
		a.Signature, err = s.sign(key, r.Digest)
	case wire.Agree:
		a.Secret, err = s.agree(key, r.Point)
	case wire.Verify:
		a.Valid, err = s.verify(r.Point, r.Digest, r.Signature)
	case wire.AgreeOnce:
		a.Point, a.Secret, err = s.agreeOnce(r.Point)
	default:
		err = fmt.Errorf("unknown operation %q", r.Operation)
	}
	if err != nil && s.lost(r.Operation, err) {
		err = &wire.Failure{Kind: wire.Lost, Text: err.Error()}
	}
	return a, err
}

// lost reports whether a fresh start may help after err.
func (s *session) lost(op wire.Operation, err error) bool {
	if errors.Is(err, errLeft) || is(err, pkcs11.CKR_OBJECT_HANDLE_INVALID, pkcs11.CKR_KEY_HANDLE_INVALID, pkcs11.CKR_OPERATION_ACTIVE,
		pkcs11.CKR_SESSION_HANDLE_INVALID, pkcs11.CKR_SESSION_CLOSED, pkcs11.CKR_USER_NOT_LOGGED_IN, pkcs11.CKR_DEVICE_REMOVED,
		pkcs11.CKR_TOKEN_NOT_PRESENT, pkcs11.CKR_HOST_MEMORY, pkcs11.CKR_DEVICE_MEMORY) {
		return true
	}
	// A stranger's odd signature might bring these about, and must not cost a restart.
	if op != wire.Verify && is(err, pkcs11.CKR_GENERAL_ERROR, pkcs11.CKR_DEVICE_ERROR) {
		return true
	}
	// Vendors have codes of their own for a broken connection.
	info, err := s.module.GetSessionInfo(s.handle)
	return err != nil || info.State != pkcs11.CKS_RO_USER_FUNCTIONS && info.State != pkcs11.CKS_RW_USER_FUNCTIONS
}

func mechanism(kind uint) []*pkcs11.Mechanism {
	return []*pkcs11.Mechanism{pkcs11.NewMechanism(kind, nil)}
}

func (s *session) sign(key pkcs11.ObjectHandle, digest []byte) ([]byte, error) {
	if err := s.module.SignInit(s.handle, mechanism(pkcs11.CKM_ECDSA), key); err != nil {
		return nil, err
	}
	signature, err := s.module.Sign(s.handle, digest)
	if err != nil {
		return nil, err
	}
	if len(signature) == 0 || len(signature) > wire.SignatureSize || len(signature)%2 != 0 {
		return nil, fmt.Errorf("the signature has %d bytes, not %d", len(signature), wire.SignatureSize)
	}
	half := len(signature) / 2 // PKCS#11 2.20 lets both numbers be shorter, by the same amount
	return append(padded(signature[:half]), padded(signature[half:])...), nil
}

// padded restores the leading zeros of a number.
func padded(number []byte) []byte {
	return append(make([]byte, wire.NumberSize-len(number), wire.NumberSize), number...)
}

func (s *session) agree(key pkcs11.ObjectHandle, point []byte) (z []byte, err error) {
	ecdh := pkcs11.NewMechanism(pkcs11.CKM_ECDH1_DERIVE, pkcs11.NewECDH1DeriveParams(pkcs11.CKD_NULL, nil, point))
	secret, err := s.module.DeriveKey(s.handle, []*pkcs11.Mechanism{ecdh}, key, []*pkcs11.Attribute{
		pkcs11.NewAttribute(pkcs11.CKA_CLASS, pkcs11.CKO_SECRET_KEY),
		pkcs11.NewAttribute(pkcs11.CKA_KEY_TYPE, pkcs11.CKK_GENERIC_SECRET),
		pkcs11.NewAttribute(pkcs11.CKA_VALUE_LEN, wire.NumberSize),
		pkcs11.NewAttribute(pkcs11.CKA_TOKEN, false),
		pkcs11.NewAttribute(pkcs11.CKA_PRIVATE, !s.soft),
		pkcs11.NewAttribute(pkcs11.CKA_SENSITIVE, false),
		pkcs11.NewAttribute(pkcs11.CKA_EXTRACTABLE, true),
	})
	if err != nil {
		return nil, err
	}
	defer s.destroy(secret, &err)
	if z, err = s.attribute(secret, pkcs11.CKA_VALUE); err != nil {
		return nil, fmt.Errorf("read the shared secret: %w", err)
	}
	if len(z) == 0 || len(z) > wire.NumberSize {
		return nil, fmt.Errorf("the shared secret has %d bytes, not %d", len(z), wire.NumberSize)
	}
	return padded(z), nil
}

func (s *session) agreeOnce(point []byte) (own, z []byte, err error) {
	public, private, err := s.module.GenerateKeyPair(s.handle, mechanism(pkcs11.CKM_EC_KEY_PAIR_GEN), []*pkcs11.Attribute{
		pkcs11.NewAttribute(pkcs11.CKA_EC_PARAMS, brainpoolP256r1),
		pkcs11.NewAttribute(pkcs11.CKA_TOKEN, false),
		pkcs11.NewAttribute(pkcs11.CKA_PRIVATE, false),
	}, []*pkcs11.Attribute{
		pkcs11.NewAttribute(pkcs11.CKA_TOKEN, false),
		pkcs11.NewAttribute(pkcs11.CKA_PRIVATE, !s.soft),
		pkcs11.NewAttribute(pkcs11.CKA_SENSITIVE, true),
		pkcs11.NewAttribute(pkcs11.CKA_DERIVE, true),
	})
	if err != nil {
		return nil, nil, err
	}
	defer s.destroy(public, &err)
	defer s.destroy(private, &err)
	if own, err = s.point(public); err != nil {
		return nil, nil, err
	}
	z, err = s.agree(private, point)
	return own, z, err
}

func (s *session) verify(point, digest, signature []byte) (bool, error) {
	key, err := s.publicKey(point)
	if err != nil {
		return false, err
	}
	if err := s.module.VerifyInit(s.handle, mechanism(pkcs11.CKM_ECDSA), key); err != nil {
		return false, err
	}
	err = s.module.Verify(s.handle, digest, signature)
	if is(err, pkcs11.CKR_SIGNATURE_INVALID) {
		return false, nil
	}
	return err == nil, err
}

// publicKey returns the session's object for a point. When there are too many, any one of them makes room.
func (s *session) publicKey(point []byte) (key pkcs11.ObjectHandle, err error) {
	if key, ok := s.publicKeys[string(point)]; ok {
		return key, nil
	}
	for other, old := range s.publicKeys {
		if len(s.publicKeys) < mostPublicKeys {
			break
		}
		delete(s.publicKeys, other)
		if s.destroy(old, &err); err != nil {
			return 0, err
		}
	}
	key, err = s.module.CreateObject(s.handle, []*pkcs11.Attribute{
		pkcs11.NewAttribute(pkcs11.CKA_CLASS, pkcs11.CKO_PUBLIC_KEY),
		pkcs11.NewAttribute(pkcs11.CKA_KEY_TYPE, pkcs11.CKK_EC),
		pkcs11.NewAttribute(pkcs11.CKA_EC_PARAMS, brainpoolP256r1),
		pkcs11.NewAttribute(pkcs11.CKA_EC_POINT, append([]byte(pointHeader), point...)),
		pkcs11.NewAttribute(pkcs11.CKA_TOKEN, false),
		pkcs11.NewAttribute(pkcs11.CKA_PRIVATE, false),
		pkcs11.NewAttribute(pkcs11.CKA_VERIFY, true),
	})
	if err == nil {
		s.publicKeys[string(point)] = key
	}
	return key, err
}

// destroy destroys a session object, and adds a failure to *result.
func (s *session) destroy(object pkcs11.ObjectHandle, result *error) {
	if err := s.module.DestroyObject(s.handle, object); err != nil {
		*result = errors.Join(*result, fmt.Errorf("%w: %w", errLeft, err))
	}
}

//go:build cgo

package main

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/miekg/pkcs11"

	"github.com/makoflow/makoflow/internal/pkcs11/wire"
)

// pointHeader makes a point the DER OCTET STRING that CKA_EC_POINT holds.
const pointHeader = "\x04\x41"

// candidates returns the private keys that may belong to a point, for makoflow to try: those with
// the label, or all if it is empty. The ones that share their CKA_ID with the point's public key come first.
func (s *session) candidates(label string, point []byte) ([]wire.Handle, error) {
	var named []*pkcs11.Attribute
	if label != "" {
		named = append(named, pkcs11.NewAttribute(pkcs11.CKA_LABEL, label))
	}
	keys, err := s.find(pkcs11.CKO_PRIVATE_KEY, named...)
	if err != nil {
		return nil, err
	}
	ids, err := s.idsOf(point)
	if err != nil {
		return nil, err
	}
	var likely, others []wire.Handle
	for _, key := range keys {
		// What cannot be read here is left to the trial, as is a curve that is spelled out rather than named.
		curve, _ := s.attribute(key, pkcs11.CKA_EC_PARAMS)
		if bytes.HasPrefix(curve, []byte{brainpoolP256r1[0]}) && string(curve) != brainpoolP256r1 {
			continue
		}
		if id, _ := s.attribute(key, pkcs11.CKA_ID); slices.Contains(ids, string(id)) {
			likely = append(likely, wire.Handle(key))
		} else {
			others = append(others, wire.Handle(key))
		}
	}
	return append(likely, others...), nil
}

// idsOf returns the CKA_ID of each public key with this point.
func (s *session) idsOf(point []byte) (ids []string, err error) {
	keys, err := s.find(pkcs11.CKO_PUBLIC_KEY)
	for _, key := range keys {
		if p, _ := s.point(key); bytes.Equal(p, point) {
			if id, _ := s.attribute(key, pkcs11.CKA_ID); len(id) > 0 {
				ids = append(ids, string(id))
			}
		}
	}
	return ids, err
}

// find returns the token's lasting elliptic-curve keys of a class.
func (s *session) find(class uint, more ...*pkcs11.Attribute) (all []pkcs11.ObjectHandle, err error) {
	if err := s.module.FindObjectsInit(s.handle, append(more,
		pkcs11.NewAttribute(pkcs11.CKA_CLASS, class),
		pkcs11.NewAttribute(pkcs11.CKA_KEY_TYPE, pkcs11.CKK_EC),
		pkcs11.NewAttribute(pkcs11.CKA_TOKEN, true),
	)); err != nil {
		return nil, err
	}
	for {
		some, _, err := s.module.FindObjects(s.handle, 64)
		if err != nil || len(some) == 0 {
			return all, errors.Join(err, s.module.FindObjectsFinal(s.handle))
		}
		all = append(all, some...)
	}
}

// point reads a public key. Some tokens leave out the header.
func (s *session) point(key pkcs11.ObjectHandle) ([]byte, error) {
	point, err := s.attribute(key, pkcs11.CKA_EC_POINT)
	if err != nil {
		return nil, fmt.Errorf("read a public key: %w", err)
	}
	if len(point) > wire.PointSize {
		point = bytes.TrimPrefix(point, []byte(pointHeader))
	}
	if len(point) != wire.PointSize {
		return nil, fmt.Errorf("a public key has %d bytes, not %d", len(point), wire.PointSize)
	}
	return point, nil
}

func (s *session) attribute(object pkcs11.ObjectHandle, kind uint) ([]byte, error) {
	values, err := s.module.GetAttributeValue(s.handle, object, []*pkcs11.Attribute{{Type: kind}})
	if err != nil {
		return nil, err
	}
	return values[0].Value, nil
}

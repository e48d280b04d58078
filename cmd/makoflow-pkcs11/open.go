//go:build cgo

package main

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/miekg/pkcs11"

	"github.com/makoflow/makoflow/internal/pkcs11/wire"
)

// There is a session for each core, within these bounds, since a software token computes in ours.
const (
	fewestSessions = 4
	mostSessions   = 16
)

// open logs in to the token. Call closeToken after a failure too.
func open(l *wire.Login) (sessions []*session, closeToken func(), err error) {
	closeToken = func() {}
	if l == nil || l.Version != wire.Version {
		return nil, closeToken, errors.New("makoflow and makoflow-pkcs11 are of different releases")
	}
	module, err := load(l.Module)
	if err != nil {
		return nil, closeToken, fmt.Errorf("cannot load the module %s: %w", l.Module, err)
	}
	if err := module.Initialize(); err != nil {
		return nil, closeToken, fmt.Errorf("the module %s does not start; check its own configuration "+
			"(for SoftHSM: SOFTHSM2_CONF, and the right to read the token folder): %w", l.Module, err)
	}
	sessions, err = openSessions(module, l)
	return sessions, func() { _ = module.Finalize() }, err // it ends the sessions, and with them the login and their objects
}

func openSessions(module *pkcs11.Ctx, l *wire.Login) ([]*session, error) {
	slot, info, err := findToken(module, l)
	if err != nil {
		return nil, err
	}
	var sessions []*session
	for range min(max(runtime.GOMAXPROCS(0), fewestSessions), mostSessions) {
		// Read-only: nothing that lasts can be changed in the token.
		handle, err := module.OpenSession(slot, pkcs11.CKF_SERIAL_SESSION)
		if is(err, pkcs11.CKR_SESSION_COUNT) && len(sessions) > 0 {
			break
		} else if err != nil {
			return nil, fmt.Errorf("open a session: %w", err)
		}
		sessions = append(sessions, &session{
			module: module, handle: handle, soft: strings.HasPrefix(info.Model, "SoftHSM"), publicKeys: map[string]pkcs11.ObjectHandle{},
		})
	}
	if err := logIn(sessions[0], info, l); err != nil {
		return nil, err
	}
	return sessions, nil
}

func findToken(module *pkcs11.Ctx, l *wire.Login) (slot uint, info pkcs11.TokenInfo, err error) {
	slots, err := module.GetSlotList(true)
	if err != nil {
		return 0, info, fmt.Errorf("list the tokens: %w", err)
	}
	var others []string
	found := 0
	for _, s := range slots {
		switch i, err := module.GetTokenInfo(s); {
		case err != nil:
			others = append(others, fmt.Sprintf("one in slot %d that cannot be read (%v)", s, err))
		case i.Flags&pkcs11.CKF_TOKEN_INITIALIZED == 0:
		case i.Label == l.Token:
			slot, info = s, i
			found++
		default:
			others = append(others, strconv.Quote(i.Label))
		}
	}
	slices.Sort(others)
	switch {
	case found == 1:
		return slot, info, nil
	case found > 1:
		return 0, info, fmt.Errorf("the module %s has %d tokens with this label; give each its own", l.Module, found)
	case len(others) == 0:
		return 0, info, fmt.Errorf("the module %s has no token at all, or none that this user may read", l.Module)
	}
	return 0, info, fmt.Errorf("the module %s has no token with this label, only %s", l.Module, strings.Join(others, ", "))
}

// logIn tries the PIN once, for all sessions. It never uses up a token's last try,
// which a supervisor that restarts makoflow with a wrong PIN would otherwise reach in seconds.
func logIn(s *session, info pkcs11.TokenInfo, l *wire.Login) error {
	const advice = "so the PIN was not tried. Check it, and log in once with the token's own tool"
	switch {
	case info.Flags&pkcs11.CKF_USER_PIN_LOCKED != 0:
		return errors.New("the PIN is locked; the token's security officer can set a new one")
	case info.Flags&pkcs11.CKF_USER_PIN_FINAL_TRY != 0:
		return errors.New("one more wrong PIN would lock the token, " + advice)
	case info.Flags&pkcs11.CKF_USER_PIN_COUNT_LOW != 0 && l.Wary:
		return errors.New("the token has counted a wrong PIN, " + advice)
	}
	switch err := s.module.Login(s.handle, pkcs11.CKU_USER, l.PIN); {
	case err == nil, is(err, pkcs11.CKR_USER_ALREADY_LOGGED_IN):
		return nil
	case is(err, pkcs11.CKR_PIN_INCORRECT, pkcs11.CKR_PIN_INVALID, pkcs11.CKR_PIN_LEN_RANGE, pkcs11.CKR_PIN_EXPIRED, pkcs11.CKR_PIN_LOCKED):
		text := fmt.Sprintf("the PIN was refused, and is not tried again until makoflow restarts: %v", err)
		return &wire.Failure{Kind: wire.WrongPIN, Text: text}
	default:
		return fmt.Errorf("log in: %w", err)
	}
}

// is reports whether err is one of a module's return codes.
func is(err error, codes ...pkcs11.Error) bool {
	code, ok := errors.AsType[pkcs11.Error](err)
	return ok && slices.Contains(codes, code)
}

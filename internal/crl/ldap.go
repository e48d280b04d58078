package crl

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/url"
	"slices"
	"strings"

	"github.com/go-ldap/ldap/v3"
)

var errNoHost = errors.New("the address names no host")

// query is an LDAP URL of RFC 4516: ldap://host:port/dn?attributes?scope?filter?extensions.
type query struct {
	secure     bool
	host, port string
	base       string
	attributes []string // without options, in lower case
	scope      int
	filter     string
}

// parseQuery cuts the address apart itself, since CAs leave spaces and # in it unescaped.
func parseQuery(address string) (q query, err error) {
	scheme, rest, _ := strings.Cut(address, "://")
	authority, rest, _ := strings.Cut(rest, "/")
	server, err := url.Parse("ldap://" + authority)
	if err != nil {
		return q, err
	}
	if q.host, q.port = server.Hostname(), cmp.Or(server.Port(), ldap.DefaultLdapPort); q.host == "" {
		return q, errNoHost
	}
	if q.secure = strings.EqualFold(scheme, "ldaps"); q.secure {
		q.port = cmp.Or(server.Port(), ldap.DefaultLdapsPort)
	}
	var parts [5]string
	for i, part := range strings.SplitN(rest, "?", len(parts)) {
		if parts[i], err = url.PathUnescape(part); err != nil {
			return q, err
		}
	}
	q.base, q.filter = parts[0], cmp.Or(parts[3], "(objectClass=*)")
	if !strings.HasPrefix(q.filter, "(") { // as Microsoft's CAs write it
		q.filter = "(" + q.filter + ")"
	}
	for attribute := range strings.SplitSeq(cmp.Or(parts[1], "certificateRevocationList"), ",") {
		q.attributes = append(q.attributes, bare(attribute))
	}
	scopes := map[string]int{"base": ldap.ScopeBaseObject, "one": ldap.ScopeSingleLevel, "sub": ldap.ScopeWholeSubtree}
	var known bool
	if q.scope, known = scopes[strings.ToLower(cmp.Or(parts[2], "base"))]; !known {
		return q, fmt.Errorf("the address has the unknown scope %.20q", parts[2])
	}
	if strings.Contains(","+parts[4], ",!") {
		return q, errors.New("the address has a critical extension")
	}
	return q, nil
}

func bare(attribute string) string {
	name, _, _ := strings.Cut(attribute, ";")
	return strings.ToLower(name)
}

// fetchLDAP searches anonymously, and follows no referral.
func (f Fetcher) fetchLDAP(ctx context.Context, address string) ([]byte, error) {
	q, err := parseQuery(address)
	if err != nil {
		return nil, err
	}
	conn, err := f.dial(ctx, net.JoinHostPort(q.host, q.port))
	if err != nil {
		return nil, err
	}
	if q.secure {
		secure := tls.Client(conn, &tls.Config{ServerName: q.host, RootCAs: f.roots})
		if err := secure.HandshakeContext(ctx); err != nil {
			return nil, err
		}
		conn = secure
	}
	client := ldap.NewConn(&boundedConn{Conn: conn}, q.secure)
	client.Start()
	defer client.Close()

	request := &ldap.SearchRequest{BaseDN: q.base, Scope: q.scope, Filter: q.filter}
	for _, name := range q.attributes { // servers differ in which of the two they answer to
		request.Attributes = append(request.Attributes, name, name+";binary")
	}
	result, err := client.Search(request)
	if failure, ok := errors.AsType[*ldap.Error](err); ok && failure.ResultCode < ldap.ErrorNetwork {
		code, words := failure.ResultCode, fmt.Sprint(failure.Err)
		return nil, fmt.Errorf("LDAP result %d, %s: %.200q", code, ldap.LDAPResultCodeMap[code], words)
	}
	if err != nil {
		return nil, err
	}
	return q.pick(result.Entries)
}

// pick returns the one value of the first attribute that has any.
func (q query) pick(entries []*ldap.Entry) ([]byte, error) {
	for _, name := range q.attributes {
		var lists [][]byte
		for _, entry := range entries {
			for _, attribute := range entry.Attributes {
				if bare(attribute.Name) == name {
					lists = append(lists, attribute.ByteValues...)
				}
			}
		}
		switch lists = slices.CompactFunc(lists, slices.Equal); len(lists) {
		case 0:
		case 1:
			return lists[0], nil
		default:
			return nil, fmt.Errorf("the directory has %d lists there, not one", len(lists))
		}
	}
	return nil, errors.New("the directory has no list there")
}

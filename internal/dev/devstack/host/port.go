package host

import (
	"fmt"
	"math/rand/v2"
	"net"
	"strconv"
)

// Loopback is the only address that the stack listens on.
const Loopback = "127.0.0.1"

// Ports are drawn from below the range that kernels give to outgoing
// connections, so that none of those takes one before its server binds it.
const (
	firstPort = 20000
	lastPort  = 32000
)

// Port is a free TCP port on loopback that no other stack will choose.
//
// Postgres and Temporal bind their ports themselves, a while after the choice,
// and exit if they cannot. So the choice is announced by holding the UDP port
// of the same number, which works between users and ends with the process.
type Port struct {
	Number int
	claim  net.PacketConn
}

// ClaimPort claims the preferred port if it is free, and otherwise, or if
// preferred is 0, another.
func ClaimPort(preferred int) (*Port, error) {
	if preferred != 0 {
		if p, err := claim(preferred); err == nil {
			return p, nil
		}
	}
	var err error
	for range 200 {
		var p *Port
		if p, err = claim(firstPort + rand.IntN(lastPort-firstPort)); err == nil {
			return p, nil
		}
	}
	return nil, fmt.Errorf("no free port on %s: %w", Loopback, err)
}

func claim(number int) (*Port, error) {
	p := &Port{Number: number}
	var err error
	if p.claim, err = net.ListenPacket("udp4", p.Address()); err != nil {
		return nil, err
	}
	// Dialling finds a server on the wildcard address, beside which macOS would let us bind.
	if conn, err := net.Dial("tcp4", p.Address()); err == nil {
		conn.Close()
		p.Release()
		return nil, fmt.Errorf("port %d is in use", number)
	}
	listener, err := net.Listen("tcp4", p.Address())
	if err != nil {
		p.Release()
		return nil, err
	}
	listener.Close()
	return p, nil
}

// Address returns host:port.
func (p *Port) Address() string { return net.JoinHostPort(Loopback, strconv.Itoa(p.Number)) }

// Release lets others choose the port again.
func (p *Port) Release() { p.claim.Close() }

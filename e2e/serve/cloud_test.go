package serve

import (
	"context"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"net"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.temporal.io/api/workflowservice/v1"
	"go.temporal.io/sdk/client"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/types/known/durationpb"
	"google.golang.org/protobuf/types/known/emptypb"

	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/dev/teststack"
)

// freshNamespace makes a namespace without workflows or search attributes, and returns a client of it.
func freshNamespace(t *testing.T) (string, client.Client) {
	address, _ := teststack.Temporal(t)
	name := "test-" + strings.ToLower(rand.Text())
	c, err := client.Dial(client.Options{HostPort: address, Namespace: name})
	require.NoError(t, err)
	t.Cleanup(c.Close)
	_, err = c.WorkflowService().RegisterNamespace(t.Context(), &workflowservice.RegisterNamespaceRequest{
		Namespace: name, WorkflowExecutionRetentionPeriod: durationpb.New(24 * time.Hour),
	})
	require.NoError(t, err)
	testmarket.Eventually(t, "the namespace", func() (string, bool) {
		_, err := c.CountWorkflow(t.Context(), &workflowservice.CountWorkflowExecutionsRequest{Namespace: name})
		return fmt.Sprint(err), err == nil
	})
	return name, c
}

// cloud stands before the real Temporal as a hosted one does: it wants TLS with a client certificate and
// an API key, and closes the operator API.
type cloud struct {
	address   string
	cert, key string // of both sides, as PEM
	down      atomic.Bool
	// refusesPolls has it refuse a worker in a way that the SDK takes as final.
	refusesPolls atomic.Bool
}

const apiKey = "the-api-key"

func startCloud(t *testing.T) *cloud {
	c := new(cloud)
	c.cert, c.key = selfSigned(t)
	pair, err := tls.X509KeyPair([]byte(c.cert), []byte(c.key))
	require.NoError(t, err)
	trusted := x509.NewCertPool()
	trusted.AddCert(pair.Leaf)
	address, _ := teststack.Temporal(t)
	temporal, err := grpc.NewClient(address, grpc.WithTransportCredentials(insecure.NewCredentials()))
	require.NoError(t, err)
	server := grpc.NewServer(
		grpc.Creds(credentials.NewTLS(&tls.Config{
			Certificates: []tls.Certificate{pair}, ClientCAs: trusted, ClientAuth: tls.RequireAndVerifyClientCert,
		})),
		grpc.UnknownServiceHandler(func(_ any, stream grpc.ServerStream) error { return c.forward(stream.Context(), stream, temporal) }),
	)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(func() {
		server.Stop()
		_ = temporal.Close()
	})
	c.address = listener.Addr().String()
	return c
}

func (c *cloud) forward(ctx context.Context, stream grpc.ServerStream, temporal *grpc.ClientConn) error {
	method, _ := grpc.MethodFromServerStream(stream)
	header, _ := metadata.FromIncomingContext(ctx)
	switch {
	case c.down.Load():
		return status.Error(codes.Unavailable, "down for the test")
	case c.refusesPolls.Load() && strings.Contains(method, "/Poll"):
		return status.Error(codes.InvalidArgument, "refused for the test")
	case !slices.Contains(header.Get("authorization"), "Bearer "+apiKey), strings.Contains(method, "OperatorService"):
		return status.Error(codes.PermissionDenied, "Request unauthorized.")
	}
	var request, reply emptypb.Empty // which keeps the fields that it does not know
	if err := stream.RecvMsg(&request); err != nil {
		return err
	}
	if err := temporal.Invoke(metadata.NewOutgoingContext(ctx, header), method, &request, &reply); err != nil {
		return err
	}
	return stream.SendMsg(&reply)
}

func selfSigned(t *testing.T) (cert, key string) {
	private, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	require.NoError(t, err)
	template := &x509.Certificate{
		NotBefore: time.Now().Add(-time.Hour), NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)},
	}
	signed, err := x509.CreateCertificate(rand.Reader, template, template, private.Public(), private)
	require.NoError(t, err)
	encoded, err := x509.MarshalPKCS8PrivateKey(private)
	require.NoError(t, err)
	return string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: signed})),
		string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: encoded}))
}

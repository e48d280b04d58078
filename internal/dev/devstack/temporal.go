package devstack

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"time"

	commonpb "go.temporal.io/api/common/v1"
	"go.temporal.io/api/serviceerror"
	"go.temporal.io/api/workflowservice/v1"
	"go.temporal.io/server/common/authorization"
	"go.temporal.io/server/common/cluster"
	"go.temporal.io/server/common/config"
	"go.temporal.io/server/common/dynamicconfig"
	"go.temporal.io/server/common/log"
	"go.temporal.io/server/common/membership/static"
	"go.temporal.io/server/common/metrics"
	"go.temporal.io/server/common/persistence/sql/sqlplugin/postgresql"
	"go.temporal.io/server/common/primitives"
	"go.temporal.io/server/temporal"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/makoflow/makoflow/internal/dev/devstack/host"
	"github.com/makoflow/makoflow/internal/dev/devstack/postgres"
)

// Namespace is the one namespace that is registered.
const Namespace = "default"

const retention = 30 * 24 * time.Hour

// TemporalOptions configure StartTemporal.
type TemporalOptions struct {
	// PostgresURL leads to a server on which Temporal may create and use its two databases.
	PostgresURL string
	// Port is taken if it is free. Otherwise, or if it is 0, another is.
	Port int
	// LogFile gets warnings and errors.
	LogFile string
}

// Temporal is a Temporal server that runs in this process.
type Temporal struct {
	// Address is the host:port of its gRPC API.
	Address string

	server  temporal.Server
	ports   map[primitives.ServiceName]*host.Port
	logFile *os.File
}

// StartTemporal starts Temporal alone, for a test that has to stop it apart
// from its Postgres. Only one may run on a Postgres server at a time.
func StartTemporal(ctx context.Context, opts TemporalOptions) (*Temporal, error) {
	t := &Temporal{ports: map[primitives.ServiceName]*host.Port{}}
	if err := t.start(ctx, opts); err != nil {
		t.Close()
		return nil, fmt.Errorf("start Temporal (see %s): %w", opts.LogFile, err)
	}
	return t, nil
}

func (t *Temporal) start(ctx context.Context, opts TemporalOptions) error {
	stores, err := prepareStores(ctx, opts.PostgresURL)
	if err != nil {
		return err
	}
	if t.logFile, err = host.OpenLog(opts.LogFile); err != nil {
		return err
	}
	// Static hosts need no cluster membership, so a start after a crash waits for nobody.
	hosts := map[primitives.ServiceName]static.Hosts{}
	services := map[string]config.Service{}
	for name, preferred := range map[primitives.ServiceName]int{
		primitives.FrontendService: opts.Port,
		primitives.HistoryService:  0, primitives.MatchingService: 0, primitives.WorkerService: 0,
	} {
		port, err := host.ClaimPort(preferred)
		if err != nil {
			return err
		}
		t.ports[name] = port
		hosts[name] = static.SingleLocalHost(port.Address())
		services[string(name)] = config.Service{RPC: config.RPC{GRPCPort: port.Number, BindOnIP: host.Loopback}}
	}
	t.Address = t.ports[primitives.FrontendService].Address()

	t.server, err = temporal.NewServer(
		temporal.WithConfig(serverConfig(t.Address, stores, services)),
		temporal.ForServices(temporal.DefaultServices),
		temporal.WithStaticHosts(hosts),
		temporal.WithLogger(serverLogger(t.logFile)),
		temporal.WithDynamicConfigClient(dynamicSettings()),
		temporal.WithCustomMetricsHandler(metrics.NoopMetricsHandler),
		temporal.WithAuthorizer(authorization.NewNoopAuthorizer()),
	)
	if err != nil {
		t.server = nil
		return err
	}
	if err := t.server.Start(); err != nil {
		return err
	}
	return registerNamespace(ctx, t.Address)
}

// Close stops the server. Call it once.
func (t *Temporal) Close() error {
	var err error
	if t.server != nil {
		err = t.server.Stop()
	}
	for _, port := range t.ports {
		port.Release()
	}
	t.logFile.Close()
	return err
}

// prepareStores brings Temporal's databases up to date.
func prepareStores(ctx context.Context, serverURL string) (map[string]config.DataStore, error) {
	stores := map[string]config.DataStore{}
	for name, connections := range map[string]int{historyDatabase: 16, visibilityDatabase: 6} { // per service
		databaseURL, err := postgres.EnsureDatabase(ctx, serverURL, name)
		if err != nil {
			return nil, err
		}
		steps, err := schemaSteps(name)
		if err == nil {
			err = upgradeSchema(ctx, databaseURL, steps)
		}
		if err != nil {
			return nil, fmt.Errorf("schema of %s: %w", name, err)
		}
		u, err := url.Parse(databaseURL)
		if err != nil {
			return nil, err
		}
		password, _ := u.User.Password()
		stores[name] = config.DataStore{SQL: &config.SQL{
			PluginName: postgresql.PluginNamePGX, ConnectProtocol: "tcp", ConnectAddr: u.Host,
			DatabaseName: name, User: u.User.Username(), Password: password,
			MaxConns: connections, MaxIdleConns: connections,
		}}
	}
	return stores, nil
}

func serverConfig(address string, stores map[string]config.DataStore, services map[string]config.Service) *config.Config {
	const name = "active"
	return &config.Config{
		Global: config.Global{Membership: config.Membership{BroadcastAddress: host.Loopback}},
		Persistence: config.Persistence{
			DefaultStore: historyDatabase, VisibilityStore: visibilityDatabase, DataStores: stores,
			NumHistoryShards: 1, // fixed for the life of a data folder
		},
		ClusterMetadata: &cluster.Config{
			FailoverVersionIncrement: 10, MasterClusterName: name, CurrentClusterName: name,
			ClusterInformation: map[string]cluster.ClusterInformation{
				name: {Enabled: true, InitialFailoverVersion: 1, RPCAddress: address},
			},
		},
		DCRedirectionPolicy: config.DCRedirectionPolicy{Policy: "noop"},
		Services:            services,
		PublicClient:        config.PublicClient{HostPort: address},
	}
}

func dynamicSettings() dynamicconfig.StaticClient {
	return dynamicconfig.StaticClient{
		dynamicconfig.EnableServerVersionCheck.Key(): false, // it calls out
		// On Postgres a search attribute is part of its namespace, and can be used once this cache has it.
		// ForceSearchAttributesCacheRefreshOnRead is not needed, and would cost queries for each listed workflow.
		dynamicconfig.NamespaceCacheRefreshInterval.Key(): 500 * time.Millisecond,
		// More partitions on one machine only add forwarding.
		dynamicconfig.MatchingNumTaskqueueReadPartitions.Key():  1,
		dynamicconfig.MatchingNumTaskqueueWritePartitions.Key(): 1,
		// Ten list calls a second, the default, are too few for tests that share a server.
		dynamicconfig.FrontendMaxNamespaceVisibilityRPSPerInstance.Key(): 1000,
	}
}

// serverLogger writes to the file. The server ends the process on a fatal
// error, so that one also goes to standard error.
func serverLogger(file *os.File) log.Logger {
	encoder := zapcore.NewConsoleEncoder(zap.NewDevelopmentEncoderConfig())
	return log.NewZapLogger(zap.New(zapcore.NewTee(
		zapcore.NewCore(encoder, zapcore.Lock(file), zap.WarnLevel),
		zapcore.NewCore(encoder, zapcore.Lock(os.Stderr), zap.FatalLevel),
	), zap.ErrorOutput(zapcore.Lock(file))))
}

// registerNamespace returns once the namespace is there and the history service answers for it.
func registerNamespace(ctx context.Context, address string) error {
	conn, err := grpc.NewClient("passthrough:///"+address, grpc.WithTransportCredentials(insecure.NewCredentials()), grpc.WithNoProxy())
	if err != nil {
		return err
	}
	defer conn.Close()
	ctx, cancel := context.WithTimeout(ctx, 2*time.Minute)
	defer cancel()
	service := workflowservice.NewWorkflowServiceClient(conn)
	for {
		_, err := service.RegisterNamespace(ctx, &workflowservice.RegisterNamespaceRequest{
			Namespace: Namespace, WorkflowExecutionRetentionPeriod: durationpb.New(retention),
		})
		if err == nil || status.Code(err) == codes.AlreadyExists {
			_, err = service.DescribeWorkflowExecution(ctx, &workflowservice.DescribeWorkflowExecutionRequest{
				Namespace: Namespace, Execution: &commonpb.WorkflowExecution{WorkflowId: "devstack-readiness"},
			})
			// A missing namespace has the same gRPC code, but another type.
			if _, noSuchWorkflow := errors.AsType[*serviceerror.NotFound](serviceerror.FromStatus(status.Convert(err))); err == nil ||
				noSuchWorkflow {
				return nil
			}
		}
		if cause := host.Pause(ctx); cause != nil {
			return fmt.Errorf("register the namespace: %w: %w", cause, err)
		}
	}
}

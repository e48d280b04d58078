//go:build !nodev

package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/makoflow/makoflow/internal/app"
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/cli"
	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/devas4"
	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/devstack"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/family/geligas"
	"github.com/makoflow/makoflow/internal/sample"
)

type devFlags struct {
	data, listen, config string
	deadlines            []string
	demo, as4            bool
}

func devCommand() *cobra.Command {
	var flags devFlags
	cmd := &cobra.Command{
		Use:   "dev",
		Short: "Run everything on this machine: Temporal, its UI, Postgres, worker, API and console",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			ctx, stop := untilSignal(cmd)
			defer stop()
			return runDev(ctx, flags, cmd.OutOrStdout(), slog.New(slog.NewTextHandler(cmd.ErrOrStderr(), nil)))
		},
	}
	cmd.Flags().StringVar(&flags.data, "data", ".makoflow", "keep all state in this `folder`")
	cmd.Flags().StringVar(&flags.listen, "listen", "", "loopback `address` of the API (default "+config.DefaultListen+", or a free port)")
	cmd.Flags().StringVar(&flags.config, "config", "", "add the parties, partners and settings of this YAML `file`")
	cmd.Flags().StringArrayVar(&flags.deadlines, "deadline", nil, "set a deadline as `NAME=RULE`, such as anmeldung.answer=seconds:15")
	cmd.Flags().BoolVar(&flags.demo, "demo", false, "fill the market with a few dozen Vorgänge, by running them")
	cmd.Flags().BoolVar(&flags.as4, "as4", false, "let the market exchange its files by AS4, with a throwaway PKI and nginx")
	return cmd
}

func runDev(ctx context.Context, flags devFlags, out io.Writer, log *slog.Logger) (err error) {
	cfg, err := uncheckedDevConfig(flags)
	if err == nil && !flags.as4 { // that has to wait until the data folder is ours
		err = cfg.Check(family.Catalogue())
	}
	if err != nil {
		return err
	}
	listener, err := listenOnLoopback(cfg.Listen)
	if err != nil {
		return err
	}
	stack, err := devstack.Start(ctx, devstack.Options{DataDir: flags.data, Log: log})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, stack.Close()) }()
	keys := ""
	if flags.as4 {
		market, failure := startDevAS4(ctx, flags.data, cfg, log)
		if failure != nil {
			return failure
		}
		defer func() { err = errors.Join(err, market.Close()) }()
		keys = fmt.Sprintf("  AS4 keys     %s\n  Outsider     %s, at %s\n",
			filepath.Dir(cfg.AS4.Authorities), sample.Outsider, market.Outsider)
	}
	cfg.DatabaseURL = stack.DatabaseURL
	if err := os.WriteFile(filepath.Join(flags.data, databaseFile), []byte(stack.DatabaseURL), 0o600); err != nil {
		return err
	}
	defer func() { _ = os.Remove(filepath.Join(flags.data, databaseFile)) }()
	if err := noteSettings(flags); err != nil {
		return err
	}
	cfg.Temporal = config.Temporal{
		Address: stack.TemporalAddress, Namespace: stack.Namespace, UI: stack.UIURL, TaskQueue: config.DefaultTaskQueue,
		ShowExternalIDs: true,
	}
	if err := errors.Join(os.MkdirAll(cfg.Inbox, 0o750), os.MkdirAll(cfg.Outbox, 0o750)); err != nil {
		return err
	}

	a, err := app.Open(ctx, cfg, app.AtLeast(slog.LevelWarn, log), cli.Release())
	if err != nil {
		return err
	}
	defer a.Close()
	if err := a.Service.Store.Migrate(ctx); err != nil {
		return err
	}
	if err := devmarket.Seed(ctx, a.Service.Store); err != nil {
		return err
	}
	if err := errors.Join(a.LoadPartners(ctx), a.OpenAS4(ctx)); err != nil {
		return err
	}
	stopWorker, err := a.StartWorker(ctx)
	if err != nil {
		return err
	}
	defer stopWorker()
	defer a.StartHTTP(listener)()

	if flags.demo {
		log.Info("running the Vorgänge of the demo")
		if err := devmarket.Demo(ctx, a.Service); err != nil {
			return fmt.Errorf("--demo: %w", err)
		}
	}
	if err := welcome(out, "http://"+listener.Addr().String(), keys, a); err != nil {
		return err
	}
	return a.Wait(ctx)
}

func devConfig(flags devFlags) (*config.Config, error) {
	cfg, err := uncheckedDevConfig(flags)
	if err != nil {
		return nil, err
	}
	if flags.as4 {
		devas4.Configure(filepath.Join(filepath.Dir(cfg.Inbox), as4Folder), cfg)
	}
	return cfg, cfg.Check(family.Catalogue())
}

func uncheckedDevConfig(flags devFlags) (cfg *config.Config, err error) {
	if cfg = new(config.Config); flags.config != "" {
		if cfg, err = config.Load(flags.config); err != nil {
			return nil, err
		}
	}
	data, err := filepath.Abs(flags.data)
	if err != nil {
		return nil, err
	}
	cfg.Inbox, cfg.Outbox = filepath.Join(data, "inbox"), filepath.Join(data, "outbox")
	if flags.listen != "" {
		cfg.Listen = flags.listen
	}
	if cfg.Deadlines == nil {
		cfg.Deadlines = map[string]calendar.Rule{}
	}
	for _, setting := range flags.deadlines {
		name, rule, ok := strings.Cut(setting, "=")
		if !ok {
			return nil, fmt.Errorf("--deadline %s: write it as NAME=RULE, such as anmeldung.answer=seconds:15", setting)
		}
		if cfg.Deadlines[name], err = calendar.ParseRule(rule); err != nil {
			return nil, fmt.Errorf("--deadline %s: %w", setting, err)
		}
	}
	return cfg, devmarket.Host(cfg)
}

// listenOnLoopback refuses any other interface, since dev asks for no token.
func listenOnLoopback(address string) (net.Listener, error) {
	if address == "" {
		if listener, err := net.Listen("tcp", config.DefaultListen); err == nil {
			return listener, nil
		}
		address = "127.0.0.1:0"
	}
	host, port, err := net.SplitHostPort(address)
	if err != nil {
		return nil, fmt.Errorf("--listen: %w", err)
	}
	if host == "" || host == "localhost" {
		host = "127.0.0.1"
	}
	if !net.ParseIP(host).IsLoopback() {
		return nil, fmt.Errorf("--listen %s: dev has no access control and listens on loopback only; use serve for more", address)
	}
	return net.Listen("tcp", net.JoinHostPort(host, port))
}

func welcome(out io.Writer, url, keys string, a *app.App) error {
	example, err := json.Marshal(a.Service.Example(geligas.Anmeldung))
	if err != nil {
		return err
	}
	cfg := a.Service.Config
	_, err = fmt.Fprintf(out, `makoflow is ready.

  Console      %[1]s/
  API          %[1]s
  Temporal UI  %[2]s
  Temporal     %[3]s
  Inbox        %[4]s
  Outbox       %[5]s
%[7]s
Start an Anmeldung:

  curl %[1]s/v1/processes/anmeldung -H 'Content-Type: application/json' -d '%[6]s'

`, url, cfg.Temporal.UI, cfg.Temporal.Address, cfg.Inbox, cfg.Outbox, example, keys)
	return err
}

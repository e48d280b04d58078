package app

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"strings"

	"go.temporal.io/sdk/client"
	"go.temporal.io/sdk/contrib/envconfig"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/family"
)

// DatabaseVariable names the environment variable that wins over databaseUrl.
const DatabaseVariable = "MAKOFLOW_DATABASE_URL"

// ErrNoDatabase says that neither file nor environment names one.
var ErrNoDatabase = errors.New("no database is named: set " + DatabaseVariable + ", or databaseUrl in the file of --config")

// Configure reads the configuration of an operator's installation, puts the environment on top, and checks it.
func Configure(path string) (*config.Config, error) {
	cfg, err := config.Load(path)
	if err != nil {
		return nil, err
	}
	return configure(cfg)
}

// ConfigureOffline is Configure for a check away from the servers, which needs none of their variables.
// The result can be opened, and reaches no server.
func ConfigureOffline(path string) (*config.Config, error) {
	cfg, err := config.LoadOffline(path)
	if err != nil {
		return nil, err
	}
	if cfg.DatabaseURL == "" && os.Getenv(DatabaseVariable) == "" {
		cfg.Excuse("databaseUrl", DatabaseVariable)
	}
	if cfg, err = configure(cfg); err != nil {
		return nil, err
	}
	for _, unset := range cfg.Unchecked() {
		if unset.Key == "databaseUrl" {
			cfg.DatabaseURL = os.Getenv(DatabaseVariable)
		} else if strings.HasPrefix(unset.Key, "temporal.") {
			cfg.Temporal = config.Temporal{}
		}
	}
	return cfg, nil
}

// ConfigureProxy reads what nginx must know, and so needs none of the servers' variables and secrets.
func ConfigureProxy(path string) (*config.Config, error) {
	cfg, err := config.LoadOffline(path)
	if err != nil {
		return nil, err
	}
	for _, unset := range cfg.Unchecked() {
		if strings.HasPrefix(unset.Key, "as4.") && !strings.HasPrefix(unset.Key, "as4.pkcs11.") {
			return nil, fmt.Errorf("%s: the environment variable %s is not set", unset.Key, unset.Variable)
		}
	}
	return cfg, cfg.Check(family.Catalogue())
}

func configure(cfg *config.Config) (*config.Config, error) {
	cfg.DatabaseURL = cmp.Or(os.Getenv(DatabaseVariable), cfg.DatabaseURL)
	cfg.Temporal.UseEnvironment = true
	profile, err := temporalProfile(cfg.Temporal)
	if err != nil {
		return nil, fmt.Errorf("temporal: %w", err)
	}
	cfg.Temporal.Address, cfg.Temporal.Namespace = profile.Address, profile.Namespace
	return cfg, cfg.CheckForServe(family.Catalogue())
}

// temporalProfile takes each setting from Temporal's variables, or else from our file. Temporal's own
// file is read only if a variable asks for it, so that an operator's CLI profile does not move a server.
func temporalProfile(t config.Temporal) (p envconfig.ClientConfigProfile, err error) {
	if t.UseEnvironment {
		p, err = envconfig.LoadClientConfigProfile(envconfig.LoadClientConfigProfileOptions{
			DisableFile: os.Getenv("TEMPORAL_CONFIG_FILE") == "" && os.Getenv("TEMPORAL_PROFILE") == "",
		})
	}
	p.Address = cmp.Or(p.Address, t.Address, client.DefaultHostPort)
	p.Namespace = cmp.Or(p.Namespace, t.Namespace, client.DefaultNamespace)
	p.APIKey = cmp.Or(p.APIKey, t.APIKey)
	if t.TLS == nil {
		return p, err
	}
	if p.TLS == nil {
		p.TLS = &envconfig.ClientConfigTLS{Disabled: t.TLS.Disabled}
	}
	p.TLS.ServerName = cmp.Or(p.TLS.ServerName, t.TLS.ServerName)
	if len(p.TLS.ServerCACertData) == 0 {
		p.TLS.ServerCACertPath = cmp.Or(p.TLS.ServerCACertPath, t.TLS.CA)
	}
	if len(p.TLS.ClientCertData) == 0 {
		p.TLS.ClientCertPath, p.TLS.ClientKeyPath = cmp.Or(p.TLS.ClientCertPath, t.TLS.Cert), cmp.Or(p.TLS.ClientKeyPath, t.TLS.Key)
	}
	return p, err
}

func temporalOptions(t config.Temporal) (client.Options, error) {
	profile, err := temporalProfile(t)
	if err != nil {
		return client.Options{}, err
	}
	return profile.ToClientOptions(envconfig.ToClientOptionsRequest{})
}

//go:build !nodev

package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"path/filepath"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/devas4"
	"github.com/makoflow/makoflow/internal/family"
	"github.com/makoflow/makoflow/internal/pkcs11"
)

// as4Folder, in dev's data folder, holds the throwaway PKI.
const as4Folder = "as4"

// startDevAS4 completes and checks the configuration. The keys go into SoftHSM where that can be had, as they would in production.
func startDevAS4(ctx context.Context, data string, cfg *config.Config, log *slog.Logger) (*devas4.Market, error) {
	market, err := devas4.Open(filepath.Join(data, as4Folder), cfg)
	if err != nil {
		return nil, fmt.Errorf("--as4: %w", err)
	}
	if err := cfg.Check(family.Catalogue()); err != nil {
		return nil, errors.Join(err, market.Close())
	}
	if _, err = pkcs11.FindProgram(""); err == nil {
		err = market.UseToken(ctx, cfg)
	}
	if err != nil {
		log.Info("the AS4 keys are used from their files, which is slower than SoftHSM", "cause", err)
	}
	if err := market.StartProxy(ctx, cfg); err != nil {
		return nil, errors.Join(fmt.Errorf("--as4: %w", err), market.Close())
	}
	return market, nil
}

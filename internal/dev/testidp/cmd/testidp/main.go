// Command testidp runs the tests' identity provider for a trial of the sign-in, and prints makoflow's settings for it.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/makoflow/makoflow/internal/config"
	"github.com/makoflow/makoflow/internal/dev/testidp"
	"github.com/makoflow/makoflow/internal/sample"
)

func main() {
	port := flag.Int("port", 9096, "the port on loopback")
	console := flag.String("console", "http://"+config.DefaultListen, "the address at which the browser opens the console")
	parties := flag.String("parties", sample.Supplier, "the own parties of the groups, with commas between them")
	flag.Parse()
	provider, err := testidp.Start(*port)
	if err != nil {
		fmt.Fprintln(os.Stderr, "testidp:", err)
		os.Exit(1)
	}
	defer provider.Close()
	settings := provider.Register(strings.TrimSuffix(*console, "/"))
	fmt.Printf(`# anna and bernd write, rita reads, and gustav is in neither group. None has a password.
oidc:
  issuer: %s
  clientId: %s
  clientSecret: %s
  redirectUrl: %s
  groups:
    - {name: %s, parties: ["%[7]s"], scope: write}
    - {name: %[6]s, parties: ["%[7]s"], scope: read}
`, settings.Issuer, settings.ClientID, settings.ClientSecret, settings.RedirectURL, testidp.Clerks, testidp.Readers,
		strings.ReplaceAll(*parties, ",", `", "`))
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	<-ctx.Done()
}

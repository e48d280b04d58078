// Command crm is a small CRM on makoflow. It signs a customer up, and learns the grid operator's answer
// from a webhook, or else from the feed of events. Beside a running makoflow dev:
//
//	go run ./examples/crm
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"net"
	"os"
	"os/signal"
	"time"
)

func main() {
	url := flag.String("url", "http://127.0.0.1:8080", "where makoflow is; a token is taken from MAKOFLOW_TOKEN")
	listen := flag.String("webhook", "", "take webhooks on this `address`, signed with WEBHOOK_SECRET, and do not read the feed")
	contract := flag.String("contract", "crm-4711", "the contract's number; the same one starts nothing twice")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()

	api := makoflow{url: *url, token: os.Getenv("MAKOFLOW_TOKEN")}
	events, err := api.feed, error(nil)
	if *listen != "" {
		var listener net.Listener
		listener, err = net.Listen("tcp", *listen)
		events = webhooks(listener, os.Getenv("WEBHOOK_SECRET"))
	}
	if err == nil {
		err = signUp(ctx, api, events, *contract, os.Stdout)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "crm:", err)
		os.Exit(1)
	}
}

// signUp starts an Anmeldung, and follows it to its end.
func signUp(ctx context.Context, api makoflow, events source, contract string, out io.Writer) error {
	now := time.Now()
	started, err := api.start(ctx, anmeldung{
		Receiver: "9800000000021", ExternalID: contract,
		Data: supply{
			Marktlokation: "41373559241", Transaktionsgrund: "E03", Haushaltskunde: true,
			Vertragsbeginn: time.Date(now.Year(), now.Month()+3, 1, 0, 0, 0, 0, time.UTC).Format(time.DateOnly),
			Kunde:          name{Name1: "Müßiggang", Name2: "Erika"},
			Adresse:        address{Strasse: "Beispielstraße", Hausnummer: "7", Postleitzahl: "12345", Ort: "Musterstadt"},
		},
	})
	if err != nil {
		return err
	}
	// A real CRM stores the ID of the last event together with what it made of it, and goes on from there.
	var last int64
	err = events(ctx, func(e event) (done bool) {
		if e.ID <= last || e.VorgangID != started.ID {
			return false
		}
		last = e.ID
		fmt.Fprintf(out, "%s: %s\n", contract, e.Type)
		return e.Status != "pending" && e.Status != "awaiting_answer"
	})
	if err != nil {
		return err
	}
	ended, err := api.vorgang(ctx, started.ID)
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "%s is %s\n", contract, ended.Status)
	for _, c := range ended.Answer.Codes {
		fmt.Fprintf(out, "  %s %s\n", c.Code, c.Text)
	}
	return nil
}

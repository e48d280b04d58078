// Command crm is a small CRM on makoflow. It signs a customer up, and follows the contract to its final reading by events alone,
// from a webhook or else from the feed. Beside a running makoflow dev:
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
	number := flag.String("contract", "crm-4711", "the contract's number; the same one starts nothing twice")
	movedIn := flag.String("moved-in", "", "sign up a customer who moved in on this `day`, instead of one who switches")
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
	order := switching(*number, time.Now())
	if *movedIn != "" {
		order = movingIn(*number, *movedIn)
	}
	if err == nil {
		err = follow(ctx, api, events, order, os.Stdout)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "crm:", err)
		os.Exit(1)
	}
}

// switching is a customer who leaves another supplier, and is bound to us for a year.
func switching(number string, today time.Time) signUp {
	start := time.Date(today.Year(), today.Month()+3, 1, 0, 0, 0, 0, time.UTC)
	return signUp{process: "lieferantenwechsel", Receiver: "9800000000021", ExternalID: number, Data: supply{
		Marktlokation: "51000000029", Altlieferant: "9800000000039", Vertragsbeginn: start.Format(time.DateOnly),
		Transaktionsgrund: "E03", Haushaltskunde: true, Kunde: name{Name1: "Mustermann", Name2: "Max"},
		Adresse: address{Strasse: "Gasweg", Hausnummer: "2", Postleitzahl: "51000", Ort: "Musterstadt"},
		Vertrag: terms{MindestlaufzeitBis: start.AddDate(1, 0, -1).Format(time.DateOnly), Kuendigungsfrist: "01MM"},
	}}
}

// movingIn is a customer in an empty flat. A move may lie in the past, so this contract can reach its end today.
func movingIn(number, day string) signUp {
	return signUp{process: "anmeldung", Receiver: "9800000000021", ExternalID: number, Data: supply{
		Marktlokation: "41373559241", Vertragsbeginn: day,
		Transaktionsgrund: "E01", Haushaltskunde: true, Kunde: name{Name1: "Müßiggang", Name2: "Erika"},
		Adresse: address{Strasse: "Beispielstraße", Hausnummer: "7", Postleitzahl: "12345", Ort: "Musterstadt"},
		Vertrag: terms{Kuendigungsfrist: "02WR"},
	}}
}

// follow makes the one call that a contract needs, and then listens until that is closed.
func follow(ctx context.Context, api makoflow, events source, order signUp, out io.Writer) error {
	started, err := api.start(ctx, order)
	if err != nil {
		return err
	}
	// A real CRM stores the ID of the last event together with what it made of it, and goes on from there.
	var last int64
	c := contract{signUp: started.ID}
	return events(ctx, func(e event) (done bool) {
		if e.ID > last && e.ExternalID == order.ExternalID {
			last = e.ID
			if news := c.take(e); news != "" {
				fmt.Fprintf(out, "%s: %s\n", e.ExternalID, news)
			}
		}
		return c.closed
	})
}

//go:build unix

package main

import (
	"fmt"
	"io"
	"math/rand/v2"
	"strconv"

	"github.com/makoflow/makoflow/edifact"
)

// tariff holds the positions of a household's yearly grid invoice: Grundpreis, Arbeitspreis, Konzessionsabgabe, three levies and
// metering. A yearly price is in cents, and any other in thousandths of a cent per kWh.
var tariff = []struct {
	article string
	yearly  bool
	price   int
}{
	{"1-02-0-001", true, 7300}, {"1-02-0-002", false, 8140}, {"1-08-4-002", false, 1590}, {"1-10-1-001", false, 446},
	{"1-10-2-001", false, 941}, {"1-10-4-001", false, 1559}, {"1-06-7-004", true, 1240},
}

// writeInvoices writes so many INVOIC 31002 for power, each for another location, with eleven instalments that were paid.
func writeInvoices(out io.Writer, count int) error {
	const (
		sender, receiver = "9900000000011", "9900000000029"
		now, from, to    = "202611100915+00|303", "202510312300+00|303", "202610312300+00|303"
	)
	random := rand.New(rand.NewPCG(1, 2))
	w := edifact.NewWriter(out)
	segment := segmentWriter(w)
	amount := func(qualifier string, cents int) {
		segment("MOA", fmt.Sprintf("%s|%d.%02d", qualifier, cents/100, cents%100))
	}
	segment("UNB", "UNOC|3", sender+"|500", receiver+"|500", "261110|0915", "BENCH1")
	for n := 1; n <= count; n++ {
		segment("UNH", strconv.Itoa(n), "INVOIC|D|06A|UN|2.8e")
		segment("BGM", "380", fmt.Sprintf("NN2026%07d", n), "9")
		for _, date := range []string{"137|" + now, "9|" + now, "155|" + from, "156|" + to} {
			segment("DTM", date)
		}
		segment("IMD", "", "JVR")
		segment("RFF", "Z13|31002")
		segment("RFF", fmt.Sprintf("ACE|LS%07d", n))
		segment("NAD", "MS", sender+"||293", "", "Muster Netz GmbH|||||Z02", "Am Werk||1", "Musterstadt", "", "12345", "DE")
		segment("RFF", "VA|DE123456788")
		segment("NAD", "MR", receiver+"||293", "", "Beispiel Energie GmbH|||||Z02", "Marktplatz||3", "Musterstadt", "", "12347", "DE")
		segment("NAD", "DP", "", "", "", fmt.Sprint("Beispielstraße||", 1+n%200), "Musterstadt", "", "12345", "DE")
		segment("LOC", "172", location(n))
		segment("CUX", "2|EUR|4")
		segment("PYT", "3")
		segment("DTM", "265|202611242300+00|303")
		kWh, net := 1000+random.IntN(5000), 0
		for i, p := range tariff {
			cents, quantity, price := (kWh*p.price+500)/1000, fmt.Sprintf("47|%d|KWH", kWh), fmt.Sprintf("CAL|0.%05d", p.price)
			if p.yearly {
				cents, quantity, price = p.price, "47|1|H87", fmt.Sprintf("CAL|%.8f||||DAY", float64(p.price)/36500)
			}
			segment("LIN", strconv.Itoa(i+1), "", p.article+"|Z09")
			if segment("QTY", quantity); p.yearly {
				segment("QTY", "136|365|DAY")
			}
			segment("DTM", "155|"+from)
			segment("DTM", "156|"+to)
			amount("203", cents)
			segment("PRI", price)
			segment("TAX", "7", "VAT", "", "", "|||19", "S")
			net += cents
		}
		tax := (net*19 + 50) / 100
		const instalments = 11
		paid := (net + tax) / (instalments + 1)
		segment("UNS", "S")
		amount("77", net+tax)
		for month := 1; month <= instalments; month++ {
			amount("113", paid)
			segment("RFF", fmt.Sprintf("AFL|AB%02d%07d", month, n))
			segment("DTM", fmt.Sprintf("3|2026%02d010800+00|303", month))
		}
		amount("9", net+tax-instalments*paid)
		segment("TAX", "7", "VAT", "", "", "|||19", "S")
		amount("113", instalments*paid)
		amount("115", instalments*paid*19/119)
		amount("125", net)
		amount("161", tax)
		_ = w.EndMessage()
	}
	return w.Close()
}

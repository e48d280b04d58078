// Package register measures how fast a register is loaded.
package register

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/makoflow/makoflow/internal/dev/devmarket"
	"github.com/makoflow/makoflow/internal/dev/testmarket"
	"github.com/makoflow/makoflow/internal/locations"
	"github.com/makoflow/makoflow/internal/sample"
)

const count = 100_000

// scattered spreads the IDs, as real ones are. 7919 has no factor in common with the range.
func scattered(i int) int { return 6000000000 + i*7919%100_000_000 }

// sheet is an export as a German Excel saves it, with three assignments for each location.
func sheet() []byte {
	var file bytes.Buffer
	file.WriteString("\uFEFFMaLo-ID;MeLo-ID;Straße;Hausnummer;PLZ;Ort;Druckebene;Prognosegrundlage;Jahresverbrauchsprognose;Marktgebiet;" +
		"Zählernummer;Zählertyp;Zählergröße;MSB;Lieferant;Lieferbeginn;Name;Vorname;Bilanzkreis;Haushaltskunde\r\n")
	for i := range count {
		n := scattered(i)
		fmt.Fprintf(&file, "%s;DE00012312345%020d;Gasweg;%d;%05d;Musterstadt;Y03;ZA6;%d.%03d;37Z005053MH0000R;7BSP%d;BGZ;G4;%s;%s;01.01.2024;Müller;Erika;THE0BFH000000013;ja\r\n",
			sample.GasID(n), n, i%200+1, 10000+i/200, i%30+1, i%1000, n, sample.MeterOperator, sample.Supplier)
	}
	return file.Bytes()
}

// lines holds locations with all the data that an answer to an Anmeldung needs.
func lines(b *testing.B) []byte {
	var file bytes.Buffer
	for i := range count {
		l := devmarket.GasLocation(scattered(i), sample.Supplier)
		require.NoError(b, json.NewEncoder(&file).
			Encode(locations.LocationView{ID: l.ID, Versions: l.Versions, Assignments: l.Assignments}))
	}
	return file.Bytes()
}

func BenchmarkLoad(b *testing.B) {
	for _, format := range []struct {
		name string
		make func() []byte
	}{{"csv", sheet}, {"jsonl", func() []byte { return lines(b) }}} {
		b.Run(format.name, func(b *testing.B) {
			file := format.make()
			for b.Loop() {
				b.StopTimer()
				m := testmarket.Start(b)
				b.StartTimer()
				report := testmarket.Decode[locations.LoadReport](m.Post("/v1/locations", file), http.StatusOK)
				require.Equal(b, count, report.Added)
			}
			b.ReportMetric(float64(count*b.N)/b.Elapsed().Seconds(), "locations/s")
			b.ReportMetric(float64(len(file))/1e6, "MB/file")
		})
	}
}

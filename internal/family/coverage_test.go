package family

import (
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/edifact/ahb"
	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/rows"
)

func TestCatalogueCoversEveryGasPID(t *testing.T) {
	var inBooks, inCatalogue []string
	for _, table := range ahb.Tables() {
		if table.Type == "UTILMD" && table.Sparte == ahb.Gas {
			inBooks = append(inBooks, table.PID)
		}
	}
	for _, p := range Catalogue().All() {
		inCatalogue = slices.Concat(inCatalogue, p.Request, p.AnswerPIDs())
	}
	inCatalogue = slices.DeleteFunc(process.Distinct(inCatalogue), func(pid string) bool { return !strings.HasPrefix(pid, "44") })
	assert.Len(t, process.Distinct(inBooks), 89)
	assert.ElementsMatch(t, process.Distinct(inBooks), inCatalogue)
}

func TestCatalogueNamesAreUnique(t *testing.T) {
	types, deadlines := map[string]bool{}, map[string]process.Deadline{}
	for _, p := range Catalogue().All() {
		assert.Regexp(t, `^[a-z][a-z0-9-]*$`, p.Name)
		assert.False(t, types[p.WorkflowType(process.Outgoing)] || types[p.WorkflowType(process.Incoming)], p.Name)
		types[p.WorkflowType(process.Outgoing)], types[p.WorkflowType(process.Incoming)] = true, true
		for _, d := range p.AllDeadlines() {
			if other, ok := deadlines[d.Name]; ok {
				assert.Equal(t, other, d)
			}
			deadlines[d.Name] = d
			assert.NotEmpty(t, d.Source, d.Name)
			if d.Certainty == process.Primary {
				assert.Regexp(t, `EBD|AHB`, d.Source, "%s: only the decision trees and handbooks were seen", d.Name)
			}
			assert.Contains(t, []process.Certainty{process.Primary, process.Secondary, process.Assumed}, d.Certainty, d.Name)
		}
	}
}

func TestTheCatalogueHasEveryMessageOfMaBiSAndOfTheValues(t *testing.T) {
	wanted := []string{
		"mabis-zp-aktivierung", "mabis-zp-deaktivierung", "mabis-zp-antwort", "lieferantenclearingliste", "korrekturliste",
		"bilanzkreiszuordnungsliste", "neuzuordnung",
	}
	for _, span := range [][2]int{
		{55062, 55067}, {55069, 55073}, {11062, 11067}, {11069, 11073}, {55195, 55214}, {55223, 55224}, {55235, 55237},
		{17201, 17211}, {19204, 19204}, {21000, 21005}, {13003, 13003}, {13005, 13006}, {13010, 13014},
		{17004, 17004}, {17102, 17103}, {17110, 17110}, {17113, 17113},
	} {
		for pid := span[0]; pid <= span[1]; pid++ {
			wanted = append(wanted, strconv.Itoa(pid))
		}
	}
	for _, pid := range wanted {
		assert.True(t, slices.ContainsFunc(Catalogue().All(), func(p *process.Process) bool {
			return slices.Contains(p.Request, pid) || slices.Contains(p.AnswerPIDs(), pid)
		}), pid)
	}
}

func TestEveryMSCONSTableHasAProcess(t *testing.T) {
	for _, table := range ahb.Tables() {
		if kind, _ := Catalogue().Classify(table.Type, table.PID); table.Type == "MSCONS" {
			assert.Equal(t, process.KindRequest, kind, "%s %s", table.Version, table.PID)
		}
	}
}

func TestEachProcessCanBeSentInTheNewestEditionsOrIsRetired(t *testing.T) {
	var newest time.Time
	for _, b := range ahb.Books() {
		newest = process.Extended(newest, b.From)
	}
	for _, p := range Catalogue().All() {
		if l, isList := rows.ListOf(p); !p.HasMessage() || (isList && l.AnyEdition) {
			continue
		}
		current := slices.ContainsFunc(p.Request, func(pid string) bool {
			_, ok := ahb.EditionAt(pid, newest)
			return ok
		})
		assert.True(t, current ||
			p.Retired, "%s: the newest editions have no table for %v; if that is right, set Retired", p.Name, p.Request)
		assert.False(t, current && p.Retired, "%s is Retired, but the newest editions have its request", p.Name)
	}
}

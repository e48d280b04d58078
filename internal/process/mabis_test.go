package process

import (
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
)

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
		assert.True(t, slices.ContainsFunc(All(), func(p *Process) bool {
			return slices.Contains(p.Request, pid) || slices.Contains(p.AnswerPIDs(), pid)
		}), pid)
	}
}

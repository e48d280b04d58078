package config

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/makoflow/makoflow/internal/process"
	"github.com/makoflow/makoflow/internal/sample"
)

func TestGrundversorgerInTakesGridOperators(t *testing.T) {
	c := &Config{Parties: []Party{
		{ID: sample.Supplier, Role: process.LF, GrundversorgerIn: []string{sample.OtherGridOperator, "98", sample.Supplier}},
		{ID: sample.GridOperator, Role: process.NB, GrundversorgerIn: []string{sample.OtherGridOperator}},
	}}
	var keys []string
	wrong := func(key, _ string, _ ...any) { keys = append(keys, key) }

	checkMarket(c, wrong)
	checkGasParties(c, wrong)

	assert.Equal(t, []string{"parties[0].grundversorgerIn[1]", "parties[0].grundversorgerIn[2]", "parties[1].grundversorgerIn[0]"}, keys)
}

func TestWithoutGrundversorgerInOnlyAnOwnGridOperatorsWordCounts(t *testing.T) {
	c := &Config{Parties: []Party{
		{ID: sample.OldSupplier, Role: process.LF}, {ID: sample.Supplier, Role: process.LF},
		{ID: sample.GridOperator, Role: process.NB, Grundversorger: sample.OldSupplier},
	}}

	assert.True(t, c.IsGrundversorger(sample.OldSupplier, sample.GridOperator))
	assert.False(t, c.IsGrundversorger(sample.OldSupplier, sample.OtherGridOperator))
	assert.False(t, c.IsGrundversorger(sample.Supplier, sample.GridOperator))
}

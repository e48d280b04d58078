package company

import (
	"github.com/makoflow/makoflow/internal/calendar"
	"github.com/makoflow/makoflow/internal/process"
)

// PID is that of the PARTIN which a role of one Sparte sends into a Sparte, or empty. Power has one here only for its meter operators.
func PID(role process.Role, from, to calendar.Sparte) string {
	switch {
	case from == calendar.Gas && to == calendar.Gas:
		return map[process.Role]string{process.LF: "37008", process.NB: "37009", process.MSB: "37010", process.MGV: "37011"}[role]
	case from == calendar.Gas:
		return map[process.Role]string{process.NB: "37012", process.MSB: "37013"}[role]
	case role == process.MSB:
		return "37014"
	}
	return ""
}

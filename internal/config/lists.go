package config

import "fmt"

func checkListRows(c *Config, wrong Wrong) {
	const most = 99_999 // Vorgänge in one UTILMD
	for i, p := range c.Partners {
		if p.ListRows < 0 || p.ListRows > most {
			wrong(fmt.Sprintf("partners[%d].listRows", i), "must be from 1 to %d", most)
		}
	}
}

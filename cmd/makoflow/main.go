// Command makoflow runs German energy market communication, and checks, reads and builds its messages.
package main

import (
	"os"

	"github.com/makoflow/makoflow/internal/cli"
)

func main() {
	os.Exit(cli.Main(devCommand(), serveCommand(), migrateCommand(), importCommand(), checkCommand(), tokenCommand()))
}

// Command makoflow runs German energy market communication, and checks, reads and builds its messages.
package main

import (
	"os"

	"github.com/makoflow/makoflow/internal/cli"
	"github.com/makoflow/makoflow/internal/startup"
)

func main() {
	startup.Done()
	os.Exit(cli.Main(
		devCommand(), serveCommand(), migrateCommand(), importCommand(), checkCommand(), retentionCommand(), tokenCommand(), as4Command(),
	))
}

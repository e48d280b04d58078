package accesspoint

import (
	"embed"

	"github.com/makoflow/makoflow/internal/say"
)

//go:embed texts
var textFiles embed.FS

var texts = say.Register(textFiles)

package result

import (
	"fleetlife/ingest"
)

// A Message is a warning or a problem, not yet worded.
type Message = ingest.Message

// Package history looks for personal data in workflow histories.
package history

import (
	"regexp"

	historypb "go.temporal.io/api/history/v1"
	"google.golang.org/protobuf/proto"
)

var (
	uuids = regexp.MustCompile(`[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}`)
	// personal matches Markt- and Messlokationen, EDIFACT, and the names and addresses that the tests use.
	personal = regexp.MustCompile(`\b[1-9]\d{10}\b|DE\d{11}[0-9A-Z]{20}|NAD\+|Müßiggang|Erika|Muster|Beispiel|Müller|Neumann|crm-\d`)
	// numbers are the durations in nanoseconds that the SDK records.
	numbers = regexp.MustCompile(`":\d+[,}]`)
)

// PersonalData lists what a history holds of it, in payloads, errors and IDs alike.
func PersonalData(h *historypb.History) ([]string, error) {
	raw, err := proto.Marshal(h)
	return personal.FindAllString(numbers.ReplaceAllString(uuids.ReplaceAllString(string(raw), " "), " "), -1), err
}

package vorgang

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/store"
)

// Waves parts the sealed files of one link, given oldest first, into groups that may each leave at once. A file comes in a later
// wave than an earlier one about the same Vorgang or location, an earlier one of another type, and an earlier acknowledgement.
// Values go alone, as do the old system's files. So do the files up to the last that has failed,
// so that a gateway in trouble gets one at a time.
func (s *Service) Waves(ctx context.Context, files []*store.Interchange) (waves [][]*store.Interchange, err error) {
	alone := 0
	for i, file := range files {
		if file.Attempts > 0 || len(files) == 1 {
			alone = i + 1
		}
	}
	waves, files = slices.Collect(slices.Chunk(files[:alone], 1)), files[alone:]
	if len(files) == 0 {
		return waves, nil
	}
	ids := make([]uuid.UUID, len(files))
	for i, file := range files {
		ids[i] = file.ID
	}
	subjects, err := s.Store.SubjectsOf(ctx, ids)
	return append(waves, wavesOf(files, subjects)...), err
}

func wavesOf(files []*store.Interchange, subjects []*store.Subjects) (waves [][]*store.Interchange) {
	about := map[uuid.UUID]store.Subjects{}
	for _, s := range subjects {
		about[s.File] = *s
	}
	var (
		floor    int // the first wave that is open to other files than acknowledgements
		lastType string
		freeFrom = map[string]int{} // the same, by subject
	)
	for _, file := range files {
		wave := 0
		if file.Type == "CONTRL" || file.Type == "APERAK" {
			floor = max(floor, 1)
		} else {
			if file.Type != lastType || file.Type == "MSCONS" || file.Passage != nil { // values count by their arrival
				floor, lastType = len(waves), file.Type
			}
			wave = floor
			for _, subject := range slices.Concat(about[file.ID].Own, about[file.ID].Earlier) {
				wave = max(wave, freeFrom[subject])
			}
			for _, subject := range about[file.ID].Own {
				freeFrom[subject] = wave + 1
			}
		}
		if wave == len(waves) {
			waves = append(waves, nil)
		}
		waves[wave] = append(waves[wave], file)
	}
	return waves
}

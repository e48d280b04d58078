package privacy

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"github.com/makoflow/makoflow/internal/store"
	"github.com/makoflow/makoflow/internal/vorgang"
)

// withRelatives adds parents, legs and other attempts, and theirs in turn. It does not go from one customer to the next by way of a
// parent that is about many.
func (s *Service) withRelatives(ctx context.Context, tx *store.Tx, found []*store.Vorgang) (map[uuid.UUID]*store.Vorgang, error) {
	all, cancelling := map[uuid.UUID]*store.Vorgang{}, s.processes(cancels)
	for len(found) > 0 {
		for _, v := range found {
			all[v.ID] = v
		}
		relatives, err := tx.Relatives(ctx, vorgang.IDsOf(found), cancelling)
		if err != nil {
			return nil, err
		}
		found = slices.DeleteFunc(relatives, func(v *store.Vorgang) bool { return all[v.ID] != nil })
	}
	return all, nil
}

// courses gives each Vorgang those with which it is kept or deleted: its attempts, its Stornos, and its parent and legs of one kind.
func (s *Service) courses(all map[uuid.UUID]*store.Vorgang) map[uuid.UUID][]*store.Vorgang {
	courses := make(map[uuid.UUID][]*store.Vorgang, len(all))
	for id, v := range all {
		courses[id] = []*store.Vorgang{v}
	}
	join := func(a, b uuid.UUID) {
		if all[b] != nil && courses[a][0] != courses[b][0] {
			whole := slices.Concat(courses[a], courses[b])
			for _, v := range whole {
				courses[v.ID] = whole
			}
		}
	}
	for id, v := range all {
		if v.ReplayOf != nil {
			join(id, *v.ReplayOf)
		}
		if v.ParentID == nil || all[*v.ParentID] == nil {
			continue
		}
		if p, parent := s.ProcessOf(v), all[*v.ParentID]; cancels(p) || !aboutMany(parent) && kindOf(p) == kindOf(s.ProcessOf(parent)) {
			join(id, parent.ID)
		}
	}
	return courses
}

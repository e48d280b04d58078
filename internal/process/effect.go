package process

// SupplyEffect is what a Vorgang that takes effect does to the supply of its Marktlokation.
type SupplyEffect int

// The effects. An end that names a start instead annuls the supply that starts then.
const (
	LeavesSupply SupplyEffect = iota
	StartsSupply
	EndsSupply
)

// EffectOnSupply is that of a process.
func EffectOnSupply(p *Process) SupplyEffect {
	switch p {
	case Anmeldung, Ersatzversorgung:
		return StartsSupply
	case Abmeldung, Abmeldeanfrage, Stilllegung, ZuordnungBeendet, ZuordnungAufgehoben:
		return EndsSupply
	}
	return LeavesSupply
}

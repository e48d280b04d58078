package step

// The steps of WiM Gas that a deadline after the confirmation sets off.
var (
	LapseBeginn           = VorgangStep{Name: "LapseBeginn"}
	ObligeDefaultOperator = VorgangStep{Name: "ObligeDefaultOperator"}
)

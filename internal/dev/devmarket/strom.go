package devmarket

// The parties of the power market.
const (
	PowerGridOperator = "9900000000110"
	PowerNeighbour    = "9900000000128"
	PowerSupplier     = "9900000000136"
	BKV               = "9900000000144"
	BIKO              = "9900000000152"
	UENB              = "9900000000160"
)

package masterdata

import "github.com/makoflow/makoflow/internal/say"

// What the checks of several families find.

// NoSuchMarktlokation says that the register lacks the Marktlokation of a request.
func NoSuchMarktlokation() say.Text { return texts.T("register.no_such_marktlokation") }

// NoSuchLocation is that for a Markt- or Messlokation.
func NoSuchLocation() say.Text { return texts.T("register.no_such_location") }

// InAnotherGrid says that the sender is not the location's grid operator.
func InAnotherGrid() say.Text { return texts.T("register.in_another_grid") }

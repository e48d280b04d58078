package bulkreplay

// SharedFields is for the test that holds it against the books.
var SharedFields = shared

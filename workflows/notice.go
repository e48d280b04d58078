package workflows

// sendNotice sends a message that gets no answer. It is completed once it is delivered.
func sendNotice(v *vorgang) { sendRequest(v) }

// takeNotice enters a received message that needs no answer into the register, unless the checks refuse it.
func takeNotice(v *vorgang) { checkRequest(v) }

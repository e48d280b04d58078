package fields

// MaxDepth bounds the nesting of JSON. The deepest rule book needs about ten levels.
const MaxDepth = 32

// ErrTooDeep refuses a user's JSON.
var ErrTooDeep = texts.T("json.too_deep").WithInt("most", MaxDepth).Err()

// CheckDepth counts the brackets outside strings. It leaves all other faults to the decoder.
func CheckDepth(body []byte) error {
	depth, inString := 0, false
	for i := 0; i < len(body) && depth <= MaxDepth; i++ {
		switch b := body[i]; {
		case inString && b == '\\':
			i++
		case b == '"':
			inString = !inString
		case inString:
		case b == '{' || b == '[':
			depth++
		case b == '}' || b == ']':
			depth--
		}
	}
	if depth > MaxDepth {
		return ErrTooDeep
	}
	return nil
}

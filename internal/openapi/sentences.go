package openapi

import "strings"

// DescribeSentences explains the key and the parameters that stand beside a sentence: code and params, a finding's rule and
// params, and such pairs as problemCode and problemParams.
func DescribeSentences(schemas map[string]*Schema) {
	for _, s := range schemas {
		for name, params := range s.Properties {
			sentence, key := "the sentence", "code"
			if field, prefixed := strings.CutSuffix(name, "Params"); prefixed {
				sentence, key = field, field+"Code"
			} else if name != "params" {
				continue
			} else if s.Properties["rule"] != nil {
				key = "rule"
			}
			s.Properties[key].Description = "The stable key of " + sentence + ", which is the same in each language. " +
				"One that is not ours to word, or was stored before keys existed, has none or the key plain."
			params.Type, params.Description = "object", "What fills the gaps of "+sentence+", if it has any. "+
				"A member is a string, a number, a part of the sentence with a code and params of its own, or a list of those."
		}
	}
}

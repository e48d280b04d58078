package config

import (
	"errors"
	"fmt"

	"go.yaml.in/yaml/v3"

	"github.com/makoflow/makoflow/edifact/ahb"
)

// Rules adjusts the rule books.
type Rules struct {
	WarnOnly []WarnRule `yaml:"warnOnly"`
}

// WarnRule is an [ahb.WarnRule] as the file has it.
type WarnRule struct {
	Book      string    `yaml:"book"`
	PID       string    `yaml:"pid"`
	Condition Condition `yaml:"condition"`
	Segment   string    `yaml:"segment"`
}

// Condition is the number of a condition or the name of a package.
type Condition string

// UnmarshalYAML also takes it as the handbooks write it, [494], which to YAML is a list.
func (c *Condition) UnmarshalYAML(node *yaml.Node) error {
	if node.Kind == yaml.SequenceNode && len(node.Content) == 1 {
		node = node.Content[0]
	}
	if node.Kind != yaml.ScalarNode {
		return errors.New("must be one condition, such as 494; each takes a rule of its own")
	}
	*c = Condition(node.Value)
	return nil
}

// checkRules refuses a rule that would lower nothing, since its author would think it in effect.
func checkRules(c *Config, wrong Wrong) {
	c.warnOnly = nil
	for i, r := range c.Rules.WarnOnly {
		rule := ahb.WarnRule{Book: r.Book, PID: r.PID, Condition: string(r.Condition), Segment: r.Segment}
		if err := rule.Check(); err != nil {
			wrong(fmt.Sprintf("rules.warnOnly[%d]", i), "%v", err)
		}
		c.warnOnly = append(c.warnOnly, rule)
	}
}

package findings

import (
	"slices"

	"fleetlife/compute/result"
)

// advice is what to do about one component: what to order, and when to replace it.
func advice(order *result.Order, c *result.Component) []result.Statement {
	return slices.Concat(stockAdvice(order, c), replacementAdvice(c))
}

func stockAdvice(order *result.Order, c *result.Component) []result.Statement {
	if c.Spares == nil {
		return nil
	}
	line := order.Lines[slices.IndexFunc(order.Lines, func(l result.OrderLine) bool { return l.Component == c.Name })]
	code := "order"
	switch {
	case line.Hold == 0:
		code = "no_spares"
	case line.OnHand == nil:
		code = "hold"
	case line.Quantity == 0:
		code = "stock_enough"
	}
	statements := []result.Statement{say(code, c.Name, count("quantity", line.Quantity))}
	if c.Spares.Basis == "no_failures" && line.Quantity > 0 {
		statements = append(statements, say("cautious", c.Name))
	}
	return statements
}

func replacementAdvice(c *result.Component) []result.Statement {
	switch r := c.Replacement; {
	case r == nil || r.Reason == "too_few_failures":
		return nil
	case r.Advised && r.Saving.Lower != nil && r.Saving.Upper != nil:
		return []result.Statement{say("replace.bounded", c.Name, lifetime("age", *r.Age.Value),
			share("saving", *r.Saving.Value), share("lower", *r.Saving.Lower), share("upper", *r.Saving.Upper))}
	case r.Advised:
		return []result.Statement{say("replace", c.Name, lifetime("age", *r.Age.Value), probability("saving", *r.Saving.Value))}
	case r.Reason == "unproven":
		return []result.Statement{say("replace.unproven", c.Name)}
	}
	return []result.Statement{say("run_to_failure", c.Name)}
}

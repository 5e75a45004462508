package equiv

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// describeCover says which contexts a bounded problem stands for.
func (q *inquiry) describeCover(p *problem) string {
	contexts := map[Notion]string{Strong: "rules", Uniform: "facts", External: "instances"}[q.notion]
	switch {
	case p.domain == emptyDomain && q.notion == External && p.Open.Len() == 0:
		return "the empty instance"
	case p.domain == emptyDomain && p.Instances == nil:
		return "the empty context"
	case p.domain == emptyDomain:
		return fmt.Sprintf("instances that %s generates, with the other inputs empty", q.assume.Name())
	case p.Instances != nil && p.grows:
		return fmt.Sprintf("instances that %s allows over %s", q.assume.Name(), q.describeValues(p))
	case p.Instances != nil:
		return fmt.Sprintf("instances that %s generates", q.assume.Name())
	case p.grows:
		return contexts + " over " + q.describeValues(p)
	}
	if names := slices.Concat(q.plainNames(0), q.plainNames(1)); len(names) > 0 {
		return fmt.Sprintf("%s over the programs' own atoms, but for those with %s", contexts, abbreviate(names))
	}
	return contexts + " over the atoms that the programs declare at first"
}

func (q *inquiry) describeValues(p *problem) string {
	values := "the value 1"
	if p.domain.size > 1 {
		values = fmt.Sprintf("the values 1..%d", p.domain.size)
	}
	beyond := q.valuesOf(p.domain).Beyond(p.ranging)
	if p.domain.spare != 0 {
		spare := strconv.Itoa(p.domain.spare)
		values, beyond = values+" and "+spare, slices.DeleteFunc(beyond, func(value string) bool { return value == spare })
	}
	if len(beyond) > 0 {
		values += " and, at the arguments where they matter, " + abbreviate(beyond)
	}
	return values
}

// abbreviate lists the first few items.
func abbreviate(items []string) string {
	const most = 8
	if len(items) > most+1 {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	return strings.Join(items, ", ")
}

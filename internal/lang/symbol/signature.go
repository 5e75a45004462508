package symbol

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// Signature names a predicate or a function symbol. A tuple's has no name.
type Signature struct {
	Name  string
	Arity int
	// Negative is set under classical negation, as in -p/1.
	Negative bool
}

// String returns "name/arity".
func (s Signature) String() string { return s.spelling() + "/" + strconv.Itoa(s.Arity) }

func (s Signature) spelling() string {
	if s.Negative {
		return "-" + s.Name
	}
	return s.Name
}

// IsHelper reports whether the predicate was added to a program, under a name that no text can have.
func (s Signature) IsHelper() bool { return strings.HasPrefix(s.Name, "#") }

// Complement returns the signature's classical negation.
func (s Signature) Complement() Signature {
	s.Negative = !s.Negative
	return s
}

// Positive returns the signature without classical negation.
func (s Signature) Positive() Signature {
	s.Negative = false
	return s
}

// Compare orders signatures as they are spelt, and then by arity. The negative ones come first.
func (s Signature) Compare(other Signature) int {
	switch {
	case s.Negative == other.Negative && s.Name == other.Name:
		return cmp.Compare(s.Arity, other.Arity)
	case s.Negative == other.Negative:
		return cmp.Compare(s.Name, other.Name)
	case s.Negative:
		return -1
	default:
		return 1
	}
}

var signaturePattern = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\s*(-?)(_*[a-z][\w']*)\s*/\s*(\d{1,6})\s*$`) })

// ParseSignature reads "name/arity".
func ParseSignature(text string) (Signature, error) {
	parts := signaturePattern().FindStringSubmatch(text)
	if parts == nil {
		return Signature{}, fmt.Errorf("%q is not a predicate: write its name and arity, as in edge/2", text)
	}
	arity, err := strconv.Atoi(parts[3])
	return Signature{Name: parts[2], Arity: arity, Negative: parts[1] != ""}, err
}

// Signatures is a set of predicates.
type Signatures map[Signature]bool

// Add puts the predicates into the set.
func (s Signatures) Add(predicates ...Signature) {
	for _, predicate := range predicates {
		s[predicate] = true
	}
}

// Sorted returns the predicates in the order of [Signature.Compare].
func (s Signatures) Sorted() []Signature { return slices.SortedFunc(maps.Keys(s), Signature.Compare) }

// Strings prints each of some symbols or signatures.
func Strings[T interface {
	Symbol | Signature
	fmt.Stringer
}](items []T) []string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = item.String()
	}
	return texts
}

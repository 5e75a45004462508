// Package xslices has the few slice functions that the standard library lacks.
package xslices

import "slices"

// Map applies f to each item. The result is never nil, which JSON would write as null.
func Map[From, To any](items []From, f func(From) To) []To {
	results := make([]To, len(items))
	for i, item := range items {
		results[i] = f(item)
	}
	return results
}

// MapOrNil is like [Map], but keeps nil as nil.
func MapOrNil[From, To any](items []From, f func(From) To) []To {
	if items == nil {
		return nil
	}
	return Map(items, f)
}

// NotNil returns the slice, or an empty one for nil.
func NotNil[T any](items []T) []T {
	if items == nil {
		return []T{}
	}
	return items
}

// WithRoom returns the slice with room for n more. It doubles the capacity, where
// append would add a quarter and so copy a long slice five times as often.
func WithRoom[T any](items []T, n int) []T {
	if len(items)+n <= cap(items) {
		return items
	}
	return append(make([]T, 0, max(2*cap(items), len(items)+n)), items...)
}

// Distinct returns the items without repeats, each where it first occurs.
func Distinct[T comparable](items []T) (distinct []T) {
	seen := map[T]bool{}
	for _, item := range items {
		if !seen[item] {
			seen[item], distinct = true, append(distinct, item)
		}
	}
	return distinct
}

// All reports whether every item passes the test.
func All[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

package xslices_test

import (
	"slices"
	"strconv"
	"testing"

	"github.com/mcequiv/mcequiv/internal/xslices"
)

func TestNilAndEmptyStayApart(t *testing.T) {
	if got := xslices.Map([]int{1, 2}, strconv.Itoa); !slices.Equal(got, []string{"1", "2"}) {
		t.Errorf("got %q", got)
	}
	if xslices.Map(nil, strconv.Itoa) == nil || xslices.NotNil([]int(nil)) == nil || xslices.MapOrNil([]int{}, strconv.Itoa) == nil {
		t.Error("got nil, which JSON would write as null")
	}
	if got := xslices.MapOrNil(nil, strconv.Itoa); got != nil {
		t.Errorf("got %q", got)
	}
}

// The solver's trail asks for ever more room while it stays short.
func TestRoomDoublesEvenIfItIsNotUsed(t *testing.T) {
	items, copies := []int{7}, 0
	for n := range 1024 {
		before := cap(items)
		if items = xslices.WithRoom(items, n); cap(items) != before {
			copies++
		}
	}
	if copies != 10 || !slices.Equal(items, []int{7}) {
		t.Errorf("%d copies of %v", copies, items)
	}
}

func TestDistinctAndAll(t *testing.T) {
	if got := xslices.Distinct([]int{3, 1, 3, 2, 1}); !slices.Equal(got, []int{3, 1, 2}) {
		t.Errorf("got %v", got)
	}
	isOdd := func(n int) bool { return n%2 == 1 }
	if !xslices.All(nil, isOdd) || !xslices.All([]int{1, 3}, isOdd) || xslices.All([]int{1, 2}, isOdd) {
		t.Error("All is wrong")
	}
}

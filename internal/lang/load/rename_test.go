package load

import (
	"fmt"
	"testing"

	"github.com/mcequiv/mcequiv/internal/lang/symbol"
)

func TestRenamingsAddUpAndSpareAddedText(t *testing.T) {
	u, err := Text(t.Context(), Options{}, "main", "#const n = 1. new(n) :- given. old(2).")
	for _, step := range [][2]string{{"new", "middle"}, {"middle", "old"}} {
		if err != nil {
			t.Fatal(err)
		}
		u, err = u.Renamed(t.Context(), map[symbol.Signature]symbol.Signature{{Name: step[0], Arity: 1}: {Name: step[1], Arity: 1}})
	}
	if err != nil {
		t.Fatal(err)
	}
	if u, err = u.With(t.Context(), "more", "given :- old(3), new(4)."); err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprint(u.Statements(), u.Written()[0], u.Renamings())
	if want := "[old(1) :- given. old'unpaired(2). given :- old(3), new(4).] old(n) :- given. map[new/1:old/1 old/1:old'unpaired/1]"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

package equiv_test

import (
	"fmt"
	"testing"

	"github.com/mcequiv/mcequiv/equiv"
)

func TestWitnessOfARenamedSideFitsTheFilesAsWritten(t *testing.T) {
	for _, c := range []struct {
		notion            equiv.Notion
		left, right, want string
	}{
		{equiv.External, "out :- in. #show out/0.", "result :- given. #show result/0.", "equivalent"},
		{equiv.External, "out :- in. #show out/0.", "out :- given. result :- out. #show result/0.", "equivalent"},
		{equiv.External, "out :- in. #show out/0.", "{ result } :- given. #show result/0.", `"in.\ngiven.\n" [] right`},
		{equiv.External, "out :- in, not in. #show out/0.", "{ result } :- given. #show result/0.", `"in.\ngiven.\n" [result] right`},
		{equiv.Strong, "in ; out.", "given :- not result. result :- not given.",
			`"out :- in.\nin :- out.\nresult :- given.\ngiven :- result.\n" [in out] left`},
	} {
		right, err := parse(t, "right.lp", c.right).Rename(map[string]string{"given/0": "in/0", "result/0": "out/0"})
		if err != nil {
			t.Fatal(err)
		}
		result, err := equiv.Compare(t.Context(), c.notion, parse(t, "left.lp", c.left), right, equiv.Options{})
		if err != nil {
			t.Fatal(err)
		}
		got := string(result.Verdict)
		if w := result.Witness; w != nil {
			got = fmt.Sprintf("%q %v %s", w.Context, w.Model, w.StableIn)
		}
		if got != c.want {
			t.Errorf("%s\ngot  %s\nwant %s", c.right, got, c.want)
		}
	}
}

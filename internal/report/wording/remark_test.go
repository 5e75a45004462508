package wording_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"slices"
	"strings"
	"testing"
)

// A remark is any value, so the compiler cannot tell that one has no sentence.
func TestEveryRemarkHasASentence(t *testing.T) {
	var cases string
	for _, name := range []string{"remark.go", "reason.go", "diff.go"} {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		cases += string(text)
	}
	count, others := 0, []string{"Remark", "Side", "Reason", "Diagnosis", "Error", "Answer"}
	var nodes []ast.Node
	for _, name := range []string{"remark.go", "diff.go"} {
		remarks, err := parser.ParseFile(token.NewFileSet(), "../../explain/remark/"+name, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		nodes = slices.AppendSeq(nodes, ast.Preorder(remarks))
	}
	for _, node := range nodes {
		if spec, ok := node.(*ast.TypeSpec); ok && !slices.Contains(others, spec.Name.Name) {
			if count++; !strings.Contains(cases, "case remark."+spec.Name.Name+":") {
				t.Errorf("remark.%s has no sentence", spec.Name.Name)
			}
		}
	}
	if count == 0 {
		t.Error("found no remarks")
	}
}

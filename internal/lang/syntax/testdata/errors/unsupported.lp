%* ERROR #script is not supported *%#script (python)
def main(prg): prg.ground([("base", [])])  # it's "open
#end.
p(%* ERROR @f need a script *%@f(1)).
%* ERROR #theory *%#theory t { }.
%* ERROR &diff *%&diff { a - b } <= 3.
:- %* ERROR &sum *%&sum { x } > 3.

%* ERROR #program step(t,u) *%#program step(t,u).
%* ERROR #program check *%#program check.
%* ERROR #program volatile(t) *%#program volatile(t).
#program step(%* ERROR a parameter *%T).
%* ERROR #program base *%#program base(t).
%* ERROR <csp> *%#include <csp>.

{ a, b }.
%* ERROR weight declarations *%#weight a = 2.
%* ERROR #cumulative *%#cumulative t.
#hide p(%* ERROR whole predicates *%1).
#hide p(X,%* ERROR whole predicates *%X).
#hide p(X) %* ERROR whole predicates *%: q(X).
#external %* ERROR takes an atom *%p/1.
:- %* ERROR #even is not supported *%#even { a }.
:- 1 { a %* ERROR square brackets *%= 2, b }.

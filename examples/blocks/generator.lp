% Up to four blocks in towers, and a part of other towers as the goal.
{ block(a; b; c; d) }.
place(table).
place(B) :- block(B).
{ init(B,P); goal(B,P) } :- block(B), place(P).

:- block(table).
:- block(B), { init(B,P) } != 1.
:- block(B), 2 { goal(B,P) }.
on(start,B,P) :- init(B,P).
on(end,B,P) :- goal(B,P).
:- on(_,B,_), not block(B).
:- on(_,_,P), not place(P).
:- on(S,_,P), block(P), 2 { on(S,B,P) }.
above(S,B,P) :- on(S,B,P).
above(S,B,Q) :- above(S,B,P), on(S,P,Q).
:- above(_,B,B).

#show block/1. #show init/2. #show goal/2.

% Up to three meetings of up to three people, of whom two may be away in a slot.
{ meeting(budget; design; hiring) }.
{ attends((ann; bob; cyd),M) } :- meeting(M).
{ away(ann,1..2); away(bob,1) }.

:- attends(_,M), not meeting(M).
:- away(_,S), S != 1, S != 2.

#show meeting/1. #show attends/2. #show away/2.

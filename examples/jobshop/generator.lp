% Up to three tasks, each with one duration and one machine. No task waits for itself.
{ task(cut; drill; paint) }.
{ lasts(J,1..4); uses(J,(bench; booth)) } :- task(J).
{ before(I,J) } :- task(I), task(J).

:- task(J), { lasts(J,D) } != 1.
:- task(J), { uses(J,M) } != 1.
:- lasts(_,D), D < 1.
:- lasts(J,_), not task(J).
:- uses(J,_), not task(J).
:- before(I,_), not task(I).
:- before(_,J), not task(J).
earlier(I,J) :- before(I,J).
earlier(I,K) :- earlier(I,J), before(J,K).
:- earlier(J,J).

#show task/1. #show lasts/2. #show uses/2. #show before/2.

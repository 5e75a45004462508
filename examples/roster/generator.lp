% Up to four nurses, each with up to two days of leave.
day(1..5).
{ nurse(ada; ben; cleo; dan) }.
{ asks(N,D) : day(D) } 2 :- nurse(N).
leave(N,D) :- asks(N,D).

:- leave(N,_), not nurse(N).
:- leave(_,D), not day(D).

#show nurse/1. #show leave/2.

% Up to four companies. None holds its own shares, and none has sold more than ten tenths.
firm(alder; birch; cedar; elm).
{ owns(X,Y,(2; 3; 5; 6)) } 1 :- firm(X), firm(Y).

:- owns(X,X,_).
:- owns(_,_,N), N < 1.
:- owns(X,Y,_), 2 { owns(X,Y,N) }.
:- owns(_,Y,_), #sum { N,X : owns(X,Y,N) } > 10.

#show owns/3.

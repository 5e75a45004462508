% Up to four guests at up to two tables. Rivals may be named in either order.
{ guest(ann; bob; cy; dee) }.
{ table((window; garden),1..3) }.
{ feud(G,H) : guest(G), guest(H) } 2.
rivals(G,H) :- feud(G,H).

:- table(T,_), 2 { table(T,Seats) }.
:- table(_,Seats), Seats < 1.
:- rivals(G,G).
:- rivals(G,_), not guest(G).
:- rivals(_,H), not guest(H).

#show guest/1. #show table/2. #show rivals/2.

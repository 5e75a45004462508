% Each guest gets a table. No table is overfull, and rivals sit apart.
{ sits(G,T) : table(T,_) } = 1 :- guest(G).
:- table(T,Seats), #count { G : sits(G,T) } > Seats.
together(G,H) :- sits(G,T), sits(H,T), G != H.
:- rivals(G,H), together(G,H).

% Each guest gets a table. No table is overfull, and rivals sit apart.
1 { sits(G,T) : table(T,_) } 1 :- guest(G).
:- table(T,Seats), Seats+1 { sits(G,T) }.
:- rivals(G,H), sits(G,T), sits(H,T).

% Up to four guests and two tables. No one is their own rival.
{ guest(ann; bob; cy; dee) }.
{ table(T,1..3) } 1 :- T = (window; garden).
{ rivals(G,H) } :- guest(G), guest(H), G != H.

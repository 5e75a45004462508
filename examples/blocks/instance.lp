% Two towers become one.
block(a; b; c; d).
init(a,table). init(b,a). init(c,table). init(d,c).
goal(d,table). goal(b,d). goal(c,b).

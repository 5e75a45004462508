% A ward of four nurses.
nurse(ada; ben; cleo; dan).
leave(ada,1). leave(ada,2).
leave(ben,5).
leave(dan,3).

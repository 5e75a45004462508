guest(eve; fay; gus; hal; ida; jo; kim).
table(head,2). table(north,3). table(south,3).
rivals(eve,gus). rivals(eve,hal). rivals(gus,jo).

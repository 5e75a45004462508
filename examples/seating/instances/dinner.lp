guest(ann; bob; cy; dee).
table(window,2). table(garden,3).
rivals(ann,bob). rivals(bob,dee).

% Four meetings of five people.
meeting(budget; design; hiring; launch).
attends(ann,budget). attends(ann,design).
attends(bob,design). attends(bob,hiring).
attends(cyd,budget).
attends(dev,launch).
attends(eva,launch).
away(cyd,2).
away(eva,1).

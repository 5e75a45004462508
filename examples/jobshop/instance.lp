% A table and a shelf are each cut, and then painted.
task(cut_table; cut_shelf; paint_table; paint_shelf).
lasts(cut_table,2).   uses(cut_table,saw).
lasts(cut_shelf,1).   uses(cut_shelf,saw).
lasts(paint_table,3). uses(paint_table,booth).
lasts(paint_shelf,2). uses(paint_shelf,booth).
before(cut_table,paint_table).
before(cut_shelf,paint_shelf).

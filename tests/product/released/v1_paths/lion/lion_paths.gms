* Model paths of the graph "lion", written by jacmip.
* Minimise the products that bracket every path from an input to an output.
* The optimum is a lower bound on the multiplications. A solution is no sequence.
* m(i,k,j): a part from i to k is multiplied by a part from k to j.
* z(p,i,k,j): the path p has its span from i to j split at k.
* Constraints carry the numbers of this model in jacmip's docs/models.md.
* Inputs are x1, x2, ..., intermediates z1, z2, ... and outputs y1, y2, ... Their names,
* as JSON strings (a line that goes on from the one above starts with ...):
*   x1 = "x1"
*   x2 = "x2"
*   z1 = "v1"
*   z2 = "v2"
*   y1 = "y1"
*   y2 = "y2"
*   y3 = "y3"
*   y4 = "y4"

Sets
    i "V: the vertices, in topological order"
        / x1*x2, z1*z2, y1*y4 /
;

Alias (i, j, k, v, w);

Sets
    input(i) "X: the inputs"
        / x1*x2 /
    output(i) "Y: the outputs"
        / y1*y4 /
    edge(i,j) "E: the edges"
        / x1.z1, x2.z1, z1.z2, z1.y4, z2.y1, z2.y2, z2.y3, z2.y4 /
    inner(i) "Z: the intermediates"
    closure(i,j) "E*: the pairs that a path joins"
;

inner(i)$(not (input(i) or output(i))) = yes;

* The loop takes edges by tail, so every path to k is known before an edge leaves k.
closure(i,j)$(edge(i,j)) = yes;
loop(edge(k,j),
    closure(i,j)$(closure(i,k)) = yes;
);

Sets
    p "the paths of two or more edges from an input to an output"
        / p1*p10 /
    visits(p,i) "the vertices of each path, which it takes in the order of V"
        / p1.x1, p1.z1, p1.z2, p1.y1, p2.x1, p2.z1, p2.z2, p2.y2, p3.x1, p3.z1, p3.z2, p3.y3,
          p4.x1, p4.z1, p4.z2, p4.y4, p5.x1, p5.z1, p5.y4, p6.x2, p6.z1, p6.z2, p6.y1, p7.x2,
          p7.z1, p7.z2, p7.y2, p8.x2, p8.z1, p8.z2, p8.y3, p9.x2, p9.z1, p9.z2, p9.y4, p10.x2,
          p10.z1, p10.y4 /
    product(i,k,j) "k lies between i and j"
    ahead(p,i,j)   "the path takes i, and later j"
    split(p,i,k,j) "the path takes i, k and j in this order"
    span(p,i,j)    "a part of two or more edges"
    whole(p,i,j)   "the part that is the whole path"
;

product(i,k,j)$(closure(i,k) and closure(k,j)) = yes;
ahead(p,i,j)$(visits(p,i) and visits(p,j) and ord(i) < ord(j)) = yes;
split(p,i,k,j)$(ahead(p,i,k) and ahead(p,k,j)) = yes;
span(p,i,j)$(ahead(p,i,j) and sum(k$(split(p,i,k,j)), 1) > 0) = yes;
whole(p,i,j)$(span(p,i,j) and input(i) and output(j)) = yes;

Binary Variable m(i,k,j) "a part from i to k is multiplied by a part from k to j";

Positive Variable z(p,i,k,j) "the path has its span from i to j split at k";

Free Variable flops "a lower bound on the multiplications";

z.up(p,i,k,j)$(split(p,i,k,j)) = 1;

Equations
    objective    "each product counts once"
    eq1(p)       "the whole path is split"
    eq2(p,i,j)   "any other span is split as often as it is a half"
    eq3(p,i,k,j) "a split needs its product"
;

objective..
    flops =e= sum(product(i,k,j), m(i,k,j));

eq1(p)..
    sum(i, sum(j$(whole(p,i,j)), sum(k$(split(p,i,k,j)), z(p,i,k,j)))) =e= 1;

eq2(p,i,j)$(span(p,i,j) and not whole(p,i,j))..
    sum(k$(split(p,i,k,j)), z(p,i,k,j))
    =e= sum(v$(split(p,i,j,v)), z(p,i,j,v)) + sum(v$(split(p,v,i,j)), z(p,v,i,j));

eq3(p,i,k,j)$(split(p,i,k,j))..
    z(p,i,k,j) =l= m(i,k,j);

Model paths / all /;
option optcr = 0;
Solve paths using mip minimizing flops;
display flops.l;

display "The optimum is a lower bound. A solution is no sequence.";

* The solution, for jacmip import. A field of width 0 is as wide as what it holds.
* The if statements are for nlp2mcp, whose parser takes file attributes only inside a block.
File result / 'lion_paths.gms.sol' /;
if(1 = 1, result.lw = 0; result.nw = 0; result.nz = 0; result.nd = 0;);
put result;
put 'jacmip GAMS result 1' /;
put 'modelstat ', paths.modelstat /;
put 'solvestat ', paths.solvestat /;
if(1 = 1, result.nd = 9;);
put 'objective ', flops.l /;
loop((i,k,j)$(product(i,k,j) and m.l(i,k,j) > 1e-9),
    put 'v_m(', i.tl, ',', k.tl, ',', j.tl, ') ', m.l(i,k,j) /;
);
loop((p,i,k,j)$(split(p,i,k,j) and z.l(p,i,k,j) > 1e-9),
    put 'v_z(', p.tl, ',', i.tl, ',', k.tl, ',', j.tl, ') ', z.l(p,i,k,j) /;
);
put 'end' /;
putclose result;

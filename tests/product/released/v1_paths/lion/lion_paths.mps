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
NAME paths FREE
ROWS
 N obj
 E c_1(p1)
 E c_1(p2)
 E c_1(p3)
 E c_1(p4)
 E c_1(p5)
 E c_1(p6)
 E c_1(p7)
 E c_1(p8)
 E c_1(p9)
 E c_1(p10)
 E c_2(p1,x1,z2)
 E c_2(p1,z1,y1)
 E c_2(p2,x1,z2)
 E c_2(p2,z1,y2)
 E c_2(p3,x1,z2)
 E c_2(p3,z1,y3)
 E c_2(p4,x1,z2)
 E c_2(p4,z1,y4)
 E c_2(p6,x2,z2)
 E c_2(p6,z1,y1)
 E c_2(p7,x2,z2)
 E c_2(p7,z1,y2)
 E c_2(p8,x2,z2)
 E c_2(p8,z1,y3)
 E c_2(p9,x2,z2)
 E c_2(p9,z1,y4)
 L c_3(p1,x1,z1,z2)
 L c_3(p1,x1,z1,y1)
 L c_3(p1,x1,z2,y1)
 L c_3(p1,z1,z2,y1)
 L c_3(p2,x1,z1,z2)
 L c_3(p2,x1,z1,y2)
 L c_3(p2,x1,z2,y2)
 L c_3(p2,z1,z2,y2)
 L c_3(p3,x1,z1,z2)
 L c_3(p3,x1,z1,y3)
 L c_3(p3,x1,z2,y3)
 L c_3(p3,z1,z2,y3)
 L c_3(p4,x1,z1,z2)
 L c_3(p4,x1,z1,y4)
 L c_3(p4,x1,z2,y4)
 L c_3(p4,z1,z2,y4)
 L c_3(p5,x1,z1,y4)
 L c_3(p6,x2,z1,z2)
 L c_3(p6,x2,z1,y1)
 L c_3(p6,x2,z2,y1)
 L c_3(p6,z1,z2,y1)
 L c_3(p7,x2,z1,z2)
 L c_3(p7,x2,z1,y2)
 L c_3(p7,x2,z2,y2)
 L c_3(p7,z1,z2,y2)
 L c_3(p8,x2,z1,z2)
 L c_3(p8,x2,z1,y3)
 L c_3(p8,x2,z2,y3)
 L c_3(p8,z1,z2,y3)
 L c_3(p9,x2,z1,z2)
 L c_3(p9,x2,z1,y4)
 L c_3(p9,x2,z2,y4)
 L c_3(p9,z1,z2,y4)
 L c_3(p10,x2,z1,y4)
COLUMNS
 MARKER 'MARKER' 'INTORG'
 v_m(x1,z1,z2) obj 1
 v_m(x1,z1,z2) c_3(p1,x1,z1,z2) -1
 v_m(x1,z1,z2) c_3(p2,x1,z1,z2) -1
 v_m(x1,z1,z2) c_3(p3,x1,z1,z2) -1
 v_m(x1,z1,z2) c_3(p4,x1,z1,z2) -1
 v_m(x1,z1,y1) obj 1
 v_m(x1,z1,y1) c_3(p1,x1,z1,y1) -1
 v_m(x1,z1,y2) obj 1
 v_m(x1,z1,y2) c_3(p2,x1,z1,y2) -1
 v_m(x1,z1,y3) obj 1
 v_m(x1,z1,y3) c_3(p3,x1,z1,y3) -1
 v_m(x1,z1,y4) obj 1
 v_m(x1,z1,y4) c_3(p4,x1,z1,y4) -1
 v_m(x1,z1,y4) c_3(p5,x1,z1,y4) -1
 v_m(x2,z1,z2) obj 1
 v_m(x2,z1,z2) c_3(p6,x2,z1,z2) -1
 v_m(x2,z1,z2) c_3(p7,x2,z1,z2) -1
 v_m(x2,z1,z2) c_3(p8,x2,z1,z2) -1
 v_m(x2,z1,z2) c_3(p9,x2,z1,z2) -1
 v_m(x2,z1,y1) obj 1
 v_m(x2,z1,y1) c_3(p6,x2,z1,y1) -1
 v_m(x2,z1,y2) obj 1
 v_m(x2,z1,y2) c_3(p7,x2,z1,y2) -1
 v_m(x2,z1,y3) obj 1
 v_m(x2,z1,y3) c_3(p8,x2,z1,y3) -1
 v_m(x2,z1,y4) obj 1
 v_m(x2,z1,y4) c_3(p9,x2,z1,y4) -1
 v_m(x2,z1,y4) c_3(p10,x2,z1,y4) -1
 v_m(x1,z2,y1) obj 1
 v_m(x1,z2,y1) c_3(p1,x1,z2,y1) -1
 v_m(x1,z2,y2) obj 1
 v_m(x1,z2,y2) c_3(p2,x1,z2,y2) -1
 v_m(x1,z2,y3) obj 1
 v_m(x1,z2,y3) c_3(p3,x1,z2,y3) -1
 v_m(x1,z2,y4) obj 1
 v_m(x1,z2,y4) c_3(p4,x1,z2,y4) -1
 v_m(x2,z2,y1) obj 1
 v_m(x2,z2,y1) c_3(p6,x2,z2,y1) -1
 v_m(x2,z2,y2) obj 1
 v_m(x2,z2,y2) c_3(p7,x2,z2,y2) -1
 v_m(x2,z2,y3) obj 1
 v_m(x2,z2,y3) c_3(p8,x2,z2,y3) -1
 v_m(x2,z2,y4) obj 1
 v_m(x2,z2,y4) c_3(p9,x2,z2,y4) -1
 v_m(z1,z2,y1) obj 1
 v_m(z1,z2,y1) c_3(p1,z1,z2,y1) -1
 v_m(z1,z2,y1) c_3(p6,z1,z2,y1) -1
 v_m(z1,z2,y2) obj 1
 v_m(z1,z2,y2) c_3(p2,z1,z2,y2) -1
 v_m(z1,z2,y2) c_3(p7,z1,z2,y2) -1
 v_m(z1,z2,y3) obj 1
 v_m(z1,z2,y3) c_3(p3,z1,z2,y3) -1
 v_m(z1,z2,y3) c_3(p8,z1,z2,y3) -1
 v_m(z1,z2,y4) obj 1
 v_m(z1,z2,y4) c_3(p4,z1,z2,y4) -1
 v_m(z1,z2,y4) c_3(p9,z1,z2,y4) -1
 MARKER 'MARKER' 'INTEND'
 v_z(p1,x1,z1,z2) c_2(p1,x1,z2) 1
 v_z(p1,x1,z1,z2) c_3(p1,x1,z1,z2) 1
 v_z(p1,x1,z1,y1) c_1(p1) 1
 v_z(p1,x1,z1,y1) c_2(p1,z1,y1) -1
 v_z(p1,x1,z1,y1) c_3(p1,x1,z1,y1) 1
 v_z(p1,x1,z2,y1) c_1(p1) 1
 v_z(p1,x1,z2,y1) c_2(p1,x1,z2) -1
 v_z(p1,x1,z2,y1) c_3(p1,x1,z2,y1) 1
 v_z(p1,z1,z2,y1) c_2(p1,z1,y1) 1
 v_z(p1,z1,z2,y1) c_3(p1,z1,z2,y1) 1
 v_z(p2,x1,z1,z2) c_2(p2,x1,z2) 1
 v_z(p2,x1,z1,z2) c_3(p2,x1,z1,z2) 1
 v_z(p2,x1,z1,y2) c_1(p2) 1
 v_z(p2,x1,z1,y2) c_2(p2,z1,y2) -1
 v_z(p2,x1,z1,y2) c_3(p2,x1,z1,y2) 1
 v_z(p2,x1,z2,y2) c_1(p2) 1
 v_z(p2,x1,z2,y2) c_2(p2,x1,z2) -1
 v_z(p2,x1,z2,y2) c_3(p2,x1,z2,y2) 1
 v_z(p2,z1,z2,y2) c_2(p2,z1,y2) 1
 v_z(p2,z1,z2,y2) c_3(p2,z1,z2,y2) 1
 v_z(p3,x1,z1,z2) c_2(p3,x1,z2) 1
 v_z(p3,x1,z1,z2) c_3(p3,x1,z1,z2) 1
 v_z(p3,x1,z1,y3) c_1(p3) 1
 v_z(p3,x1,z1,y3) c_2(p3,z1,y3) -1
 v_z(p3,x1,z1,y3) c_3(p3,x1,z1,y3) 1
 v_z(p3,x1,z2,y3) c_1(p3) 1
 v_z(p3,x1,z2,y3) c_2(p3,x1,z2) -1
 v_z(p3,x1,z2,y3) c_3(p3,x1,z2,y3) 1
 v_z(p3,z1,z2,y3) c_2(p3,z1,y3) 1
 v_z(p3,z1,z2,y3) c_3(p3,z1,z2,y3) 1
 v_z(p4,x1,z1,z2) c_2(p4,x1,z2) 1
 v_z(p4,x1,z1,z2) c_3(p4,x1,z1,z2) 1
 v_z(p4,x1,z1,y4) c_1(p4) 1
 v_z(p4,x1,z1,y4) c_2(p4,z1,y4) -1
 v_z(p4,x1,z1,y4) c_3(p4,x1,z1,y4) 1
 v_z(p4,x1,z2,y4) c_1(p4) 1
 v_z(p4,x1,z2,y4) c_2(p4,x1,z2) -1
 v_z(p4,x1,z2,y4) c_3(p4,x1,z2,y4) 1
 v_z(p4,z1,z2,y4) c_2(p4,z1,y4) 1
 v_z(p4,z1,z2,y4) c_3(p4,z1,z2,y4) 1
 v_z(p5,x1,z1,y4) c_1(p5) 1
 v_z(p5,x1,z1,y4) c_3(p5,x1,z1,y4) 1
 v_z(p6,x2,z1,z2) c_2(p6,x2,z2) 1
 v_z(p6,x2,z1,z2) c_3(p6,x2,z1,z2) 1
 v_z(p6,x2,z1,y1) c_1(p6) 1
 v_z(p6,x2,z1,y1) c_2(p6,z1,y1) -1
 v_z(p6,x2,z1,y1) c_3(p6,x2,z1,y1) 1
 v_z(p6,x2,z2,y1) c_1(p6) 1
 v_z(p6,x2,z2,y1) c_2(p6,x2,z2) -1
 v_z(p6,x2,z2,y1) c_3(p6,x2,z2,y1) 1
 v_z(p6,z1,z2,y1) c_2(p6,z1,y1) 1
 v_z(p6,z1,z2,y1) c_3(p6,z1,z2,y1) 1
 v_z(p7,x2,z1,z2) c_2(p7,x2,z2) 1
 v_z(p7,x2,z1,z2) c_3(p7,x2,z1,z2) 1
 v_z(p7,x2,z1,y2) c_1(p7) 1
 v_z(p7,x2,z1,y2) c_2(p7,z1,y2) -1
 v_z(p7,x2,z1,y2) c_3(p7,x2,z1,y2) 1
 v_z(p7,x2,z2,y2) c_1(p7) 1
 v_z(p7,x2,z2,y2) c_2(p7,x2,z2) -1
 v_z(p7,x2,z2,y2) c_3(p7,x2,z2,y2) 1
 v_z(p7,z1,z2,y2) c_2(p7,z1,y2) 1
 v_z(p7,z1,z2,y2) c_3(p7,z1,z2,y2) 1
 v_z(p8,x2,z1,z2) c_2(p8,x2,z2) 1
 v_z(p8,x2,z1,z2) c_3(p8,x2,z1,z2) 1
 v_z(p8,x2,z1,y3) c_1(p8) 1
 v_z(p8,x2,z1,y3) c_2(p8,z1,y3) -1
 v_z(p8,x2,z1,y3) c_3(p8,x2,z1,y3) 1
 v_z(p8,x2,z2,y3) c_1(p8) 1
 v_z(p8,x2,z2,y3) c_2(p8,x2,z2) -1
 v_z(p8,x2,z2,y3) c_3(p8,x2,z2,y3) 1
 v_z(p8,z1,z2,y3) c_2(p8,z1,y3) 1
 v_z(p8,z1,z2,y3) c_3(p8,z1,z2,y3) 1
 v_z(p9,x2,z1,z2) c_2(p9,x2,z2) 1
 v_z(p9,x2,z1,z2) c_3(p9,x2,z1,z2) 1
 v_z(p9,x2,z1,y4) c_1(p9) 1
 v_z(p9,x2,z1,y4) c_2(p9,z1,y4) -1
 v_z(p9,x2,z1,y4) c_3(p9,x2,z1,y4) 1
 v_z(p9,x2,z2,y4) c_1(p9) 1
 v_z(p9,x2,z2,y4) c_2(p9,x2,z2) -1
 v_z(p9,x2,z2,y4) c_3(p9,x2,z2,y4) 1
 v_z(p9,z1,z2,y4) c_2(p9,z1,y4) 1
 v_z(p9,z1,z2,y4) c_3(p9,z1,z2,y4) 1
 v_z(p10,x2,z1,y4) c_1(p10) 1
 v_z(p10,x2,z1,y4) c_3(p10,x2,z1,y4) 1
RHS
 RHS c_1(p1) 1
 RHS c_1(p2) 1
 RHS c_1(p3) 1
 RHS c_1(p4) 1
 RHS c_1(p5) 1
 RHS c_1(p6) 1
 RHS c_1(p7) 1
 RHS c_1(p8) 1
 RHS c_1(p9) 1
 RHS c_1(p10) 1
BOUNDS
 UP BND v_m(x1,z1,z2) 1
 UP BND v_m(x1,z1,y1) 1
 UP BND v_m(x1,z1,y2) 1
 UP BND v_m(x1,z1,y3) 1
 UP BND v_m(x1,z1,y4) 1
 UP BND v_m(x2,z1,z2) 1
 UP BND v_m(x2,z1,y1) 1
 UP BND v_m(x2,z1,y2) 1
 UP BND v_m(x2,z1,y3) 1
 UP BND v_m(x2,z1,y4) 1
 UP BND v_m(x1,z2,y1) 1
 UP BND v_m(x1,z2,y2) 1
 UP BND v_m(x1,z2,y3) 1
 UP BND v_m(x1,z2,y4) 1
 UP BND v_m(x2,z2,y1) 1
 UP BND v_m(x2,z2,y2) 1
 UP BND v_m(x2,z2,y3) 1
 UP BND v_m(x2,z2,y4) 1
 UP BND v_m(z1,z2,y1) 1
 UP BND v_m(z1,z2,y2) 1
 UP BND v_m(z1,z2,y3) 1
 UP BND v_m(z1,z2,y4) 1
 UP BND v_z(p1,x1,z1,z2) 1
 UP BND v_z(p1,x1,z1,y1) 1
 UP BND v_z(p1,x1,z2,y1) 1
 UP BND v_z(p1,z1,z2,y1) 1
 UP BND v_z(p2,x1,z1,z2) 1
 UP BND v_z(p2,x1,z1,y2) 1
 UP BND v_z(p2,x1,z2,y2) 1
 UP BND v_z(p2,z1,z2,y2) 1
 UP BND v_z(p3,x1,z1,z2) 1
 UP BND v_z(p3,x1,z1,y3) 1
 UP BND v_z(p3,x1,z2,y3) 1
 UP BND v_z(p3,z1,z2,y3) 1
 UP BND v_z(p4,x1,z1,z2) 1
 UP BND v_z(p4,x1,z1,y4) 1
 UP BND v_z(p4,x1,z2,y4) 1
 UP BND v_z(p4,z1,z2,y4) 1
 UP BND v_z(p5,x1,z1,y4) 1
 UP BND v_z(p6,x2,z1,z2) 1
 UP BND v_z(p6,x2,z1,y1) 1
 UP BND v_z(p6,x2,z2,y1) 1
 UP BND v_z(p6,z1,z2,y1) 1
 UP BND v_z(p7,x2,z1,z2) 1
 UP BND v_z(p7,x2,z1,y2) 1
 UP BND v_z(p7,x2,z2,y2) 1
 UP BND v_z(p7,z1,z2,y2) 1
 UP BND v_z(p8,x2,z1,z2) 1
 UP BND v_z(p8,x2,z1,y3) 1
 UP BND v_z(p8,x2,z2,y3) 1
 UP BND v_z(p8,z1,z2,y3) 1
 UP BND v_z(p9,x2,z1,z2) 1
 UP BND v_z(p9,x2,z1,y4) 1
 UP BND v_z(p9,x2,z2,y4) 1
 UP BND v_z(p9,z1,z2,y4) 1
 UP BND v_z(p10,x2,z1,y4) 1
ENDATA

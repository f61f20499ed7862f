\ Model paths of the graph "lion", written by jacmip.
\ Minimise the products that bracket every path from an input to an output.
\ The optimum is a lower bound on the multiplications. A solution is no sequence.
\ m(i,k,j): a part from i to k is multiplied by a part from k to j.
\ z(p,i,k,j): the path p has its span from i to j split at k.
\ Constraints carry the numbers of this model in jacmip's docs/models.md.
\ Inputs are x1, x2, ..., intermediates z1, z2, ... and outputs y1, y2, ... Their names,
\ as JSON strings (a line that goes on from the one above starts with ...):
\   x1 = "x1"
\   x2 = "x2"
\   z1 = "v1"
\   z2 = "v2"
\   y1 = "y1"
\   y2 = "y2"
\   y3 = "y3"
\   y4 = "y4"
Minimize
 obj: + v_m(x1,z1,z2) + v_m(x1,z1,y1) + v_m(x1,z1,y2) + v_m(x1,z1,y3) + v_m(x1,z1,y4) + v_m(x2,z1,z2)
  + v_m(x2,z1,y1) + v_m(x2,z1,y2) + v_m(x2,z1,y3) + v_m(x2,z1,y4) + v_m(x1,z2,y1) + v_m(x1,z2,y2)
  + v_m(x1,z2,y3) + v_m(x1,z2,y4) + v_m(x2,z2,y1) + v_m(x2,z2,y2) + v_m(x2,z2,y3) + v_m(x2,z2,y4)
  + v_m(z1,z2,y1) + v_m(z1,z2,y2) + v_m(z1,z2,y3) + v_m(z1,z2,y4)
Subject To
 c_1(p1): + v_z(p1,x1,z1,y1) + v_z(p1,x1,z2,y1) = 1
 c_1(p2): + v_z(p2,x1,z1,y2) + v_z(p2,x1,z2,y2) = 1
 c_1(p3): + v_z(p3,x1,z1,y3) + v_z(p3,x1,z2,y3) = 1
 c_1(p4): + v_z(p4,x1,z1,y4) + v_z(p4,x1,z2,y4) = 1
 c_1(p5): + v_z(p5,x1,z1,y4) = 1
 c_1(p6): + v_z(p6,x2,z1,y1) + v_z(p6,x2,z2,y1) = 1
 c_1(p7): + v_z(p7,x2,z1,y2) + v_z(p7,x2,z2,y2) = 1
 c_1(p8): + v_z(p8,x2,z1,y3) + v_z(p8,x2,z2,y3) = 1
 c_1(p9): + v_z(p9,x2,z1,y4) + v_z(p9,x2,z2,y4) = 1
 c_1(p10): + v_z(p10,x2,z1,y4) = 1
 c_2(p1,x1,z2): + v_z(p1,x1,z1,z2) - v_z(p1,x1,z2,y1) = 0
 c_2(p1,z1,y1): + v_z(p1,z1,z2,y1) - v_z(p1,x1,z1,y1) = 0
 c_2(p2,x1,z2): + v_z(p2,x1,z1,z2) - v_z(p2,x1,z2,y2) = 0
 c_2(p2,z1,y2): + v_z(p2,z1,z2,y2) - v_z(p2,x1,z1,y2) = 0
 c_2(p3,x1,z2): + v_z(p3,x1,z1,z2) - v_z(p3,x1,z2,y3) = 0
 c_2(p3,z1,y3): + v_z(p3,z1,z2,y3) - v_z(p3,x1,z1,y3) = 0
 c_2(p4,x1,z2): + v_z(p4,x1,z1,z2) - v_z(p4,x1,z2,y4) = 0
 c_2(p4,z1,y4): + v_z(p4,z1,z2,y4) - v_z(p4,x1,z1,y4) = 0
 c_2(p6,x2,z2): + v_z(p6,x2,z1,z2) - v_z(p6,x2,z2,y1) = 0
 c_2(p6,z1,y1): + v_z(p6,z1,z2,y1) - v_z(p6,x2,z1,y1) = 0
 c_2(p7,x2,z2): + v_z(p7,x2,z1,z2) - v_z(p7,x2,z2,y2) = 0
 c_2(p7,z1,y2): + v_z(p7,z1,z2,y2) - v_z(p7,x2,z1,y2) = 0
 c_2(p8,x2,z2): + v_z(p8,x2,z1,z2) - v_z(p8,x2,z2,y3) = 0
 c_2(p8,z1,y3): + v_z(p8,z1,z2,y3) - v_z(p8,x2,z1,y3) = 0
 c_2(p9,x2,z2): + v_z(p9,x2,z1,z2) - v_z(p9,x2,z2,y4) = 0
 c_2(p9,z1,y4): + v_z(p9,z1,z2,y4) - v_z(p9,x2,z1,y4) = 0
 c_3(p1,x1,z1,z2): + v_z(p1,x1,z1,z2) - v_m(x1,z1,z2) <= 0
 c_3(p1,x1,z1,y1): + v_z(p1,x1,z1,y1) - v_m(x1,z1,y1) <= 0
 c_3(p1,x1,z2,y1): + v_z(p1,x1,z2,y1) - v_m(x1,z2,y1) <= 0
 c_3(p1,z1,z2,y1): + v_z(p1,z1,z2,y1) - v_m(z1,z2,y1) <= 0
 c_3(p2,x1,z1,z2): + v_z(p2,x1,z1,z2) - v_m(x1,z1,z2) <= 0
 c_3(p2,x1,z1,y2): + v_z(p2,x1,z1,y2) - v_m(x1,z1,y2) <= 0
 c_3(p2,x1,z2,y2): + v_z(p2,x1,z2,y2) - v_m(x1,z2,y2) <= 0
 c_3(p2,z1,z2,y2): + v_z(p2,z1,z2,y2) - v_m(z1,z2,y2) <= 0
 c_3(p3,x1,z1,z2): + v_z(p3,x1,z1,z2) - v_m(x1,z1,z2) <= 0
 c_3(p3,x1,z1,y3): + v_z(p3,x1,z1,y3) - v_m(x1,z1,y3) <= 0
 c_3(p3,x1,z2,y3): + v_z(p3,x1,z2,y3) - v_m(x1,z2,y3) <= 0
 c_3(p3,z1,z2,y3): + v_z(p3,z1,z2,y3) - v_m(z1,z2,y3) <= 0
 c_3(p4,x1,z1,z2): + v_z(p4,x1,z1,z2) - v_m(x1,z1,z2) <= 0
 c_3(p4,x1,z1,y4): + v_z(p4,x1,z1,y4) - v_m(x1,z1,y4) <= 0
 c_3(p4,x1,z2,y4): + v_z(p4,x1,z2,y4) - v_m(x1,z2,y4) <= 0
 c_3(p4,z1,z2,y4): + v_z(p4,z1,z2,y4) - v_m(z1,z2,y4) <= 0
 c_3(p5,x1,z1,y4): + v_z(p5,x1,z1,y4) - v_m(x1,z1,y4) <= 0
 c_3(p6,x2,z1,z2): + v_z(p6,x2,z1,z2) - v_m(x2,z1,z2) <= 0
 c_3(p6,x2,z1,y1): + v_z(p6,x2,z1,y1) - v_m(x2,z1,y1) <= 0
 c_3(p6,x2,z2,y1): + v_z(p6,x2,z2,y1) - v_m(x2,z2,y1) <= 0
 c_3(p6,z1,z2,y1): + v_z(p6,z1,z2,y1) - v_m(z1,z2,y1) <= 0
 c_3(p7,x2,z1,z2): + v_z(p7,x2,z1,z2) - v_m(x2,z1,z2) <= 0
 c_3(p7,x2,z1,y2): + v_z(p7,x2,z1,y2) - v_m(x2,z1,y2) <= 0
 c_3(p7,x2,z2,y2): + v_z(p7,x2,z2,y2) - v_m(x2,z2,y2) <= 0
 c_3(p7,z1,z2,y2): + v_z(p7,z1,z2,y2) - v_m(z1,z2,y2) <= 0
 c_3(p8,x2,z1,z2): + v_z(p8,x2,z1,z2) - v_m(x2,z1,z2) <= 0
 c_3(p8,x2,z1,y3): + v_z(p8,x2,z1,y3) - v_m(x2,z1,y3) <= 0
 c_3(p8,x2,z2,y3): + v_z(p8,x2,z2,y3) - v_m(x2,z2,y3) <= 0
 c_3(p8,z1,z2,y3): + v_z(p8,z1,z2,y3) - v_m(z1,z2,y3) <= 0
 c_3(p9,x2,z1,z2): + v_z(p9,x2,z1,z2) - v_m(x2,z1,z2) <= 0
 c_3(p9,x2,z1,y4): + v_z(p9,x2,z1,y4) - v_m(x2,z1,y4) <= 0
 c_3(p9,x2,z2,y4): + v_z(p9,x2,z2,y4) - v_m(x2,z2,y4) <= 0
 c_3(p9,z1,z2,y4): + v_z(p9,z1,z2,y4) - v_m(z1,z2,y4) <= 0
 c_3(p10,x2,z1,y4): + v_z(p10,x2,z1,y4) - v_m(x2,z1,y4) <= 0
Bounds
 0 <= v_z(p1,x1,z1,z2) <= 1
 0 <= v_z(p1,x1,z1,y1) <= 1
 0 <= v_z(p1,x1,z2,y1) <= 1
 0 <= v_z(p1,z1,z2,y1) <= 1
 0 <= v_z(p2,x1,z1,z2) <= 1
 0 <= v_z(p2,x1,z1,y2) <= 1
 0 <= v_z(p2,x1,z2,y2) <= 1
 0 <= v_z(p2,z1,z2,y2) <= 1
 0 <= v_z(p3,x1,z1,z2) <= 1
 0 <= v_z(p3,x1,z1,y3) <= 1
 0 <= v_z(p3,x1,z2,y3) <= 1
 0 <= v_z(p3,z1,z2,y3) <= 1
 0 <= v_z(p4,x1,z1,z2) <= 1
 0 <= v_z(p4,x1,z1,y4) <= 1
 0 <= v_z(p4,x1,z2,y4) <= 1
 0 <= v_z(p4,z1,z2,y4) <= 1
 0 <= v_z(p5,x1,z1,y4) <= 1
 0 <= v_z(p6,x2,z1,z2) <= 1
 0 <= v_z(p6,x2,z1,y1) <= 1
 0 <= v_z(p6,x2,z2,y1) <= 1
 0 <= v_z(p6,z1,z2,y1) <= 1
 0 <= v_z(p7,x2,z1,z2) <= 1
 0 <= v_z(p7,x2,z1,y2) <= 1
 0 <= v_z(p7,x2,z2,y2) <= 1
 0 <= v_z(p7,z1,z2,y2) <= 1
 0 <= v_z(p8,x2,z1,z2) <= 1
 0 <= v_z(p8,x2,z1,y3) <= 1
 0 <= v_z(p8,x2,z2,y3) <= 1
 0 <= v_z(p8,z1,z2,y3) <= 1
 0 <= v_z(p9,x2,z1,z2) <= 1
 0 <= v_z(p9,x2,z1,y4) <= 1
 0 <= v_z(p9,x2,z2,y4) <= 1
 0 <= v_z(p9,z1,z2,y4) <= 1
 0 <= v_z(p10,x2,z1,y4) <= 1
Binaries
 v_m(x1,z1,z2) v_m(x1,z1,y1) v_m(x1,z1,y2) v_m(x1,z1,y3) v_m(x1,z1,y4) v_m(x2,z1,z2)
 v_m(x2,z1,y1) v_m(x2,z1,y2) v_m(x2,z1,y3) v_m(x2,z1,y4) v_m(x1,z2,y1) v_m(x1,z2,y2)
 v_m(x1,z2,y3) v_m(x1,z2,y4) v_m(x2,z2,y1) v_m(x2,z2,y2) v_m(x2,z2,y3) v_m(x2,z2,y4)
 v_m(z1,z2,y1) v_m(z1,z2,y2) v_m(z1,z2,y3) v_m(z1,z2,y4)
End

\ Model order of the graph "fig1", written by jacmip.
\ Minimise the multiplications of vertex elimination.
\ o(i,j): i goes before j. a, b(i,j): the edge is there when its head, its tail goes.
\ m(i,k,j): eliminating k multiplies (i,k) by (k,j). u*, w*: what a path still owes.
\ Constraints carry the numbers of this model in jacmip's docs/models.md.
\ Inputs are x1, x2, ..., intermediates z1, z2, ... and outputs y1, y2, ... Their names,
\ as JSON strings (a line that goes on from the one above starts with ...):
\   x1 = "-2"
\   x2 = "-1"
\   x3 = "0"
\   z1 = "1"
\   z2 = "2"
\   y1 = "3"
\   y2 = "4"
\   y3 = "5"
Minimize
 obj: + v_m(x1,z1,z2) + v_m(x1,z1,y1) + v_m(x1,z1,y2) + v_m(x1,z1,y3) + v_m(x2,z1,z2) + v_m(x2,z1,y1)
  + v_m(x2,z1,y2) + v_m(x2,z1,y3) + v_m(x3,z1,z2) + v_m(x3,z1,y1) + v_m(x3,z1,y2) + v_m(x3,z1,y3)
  + v_m(x1,z2,y1) + v_m(x1,z2,y2) + v_m(x1,z2,y3) + v_m(x2,z2,y1) + v_m(x2,z2,y2) + v_m(x2,z2,y3)
  + v_m(x3,z2,y1) + v_m(x3,z2,y2) + v_m(x3,z2,y3) + v_m(z1,z2,y1) + v_m(z1,z2,y2) + v_m(z1,z2,y3)
Subject To
 c_4a(x1,z1,z2): + v_m(x1,z1,z2) - v_a(x1,z1) - v_b(z1,z2) >= -1
 c_4a(x1,z1,y1): + v_m(x1,z1,y1) - v_a(x1,z1) - v_b(z1,y1) >= -1
 c_4a(x1,z1,y2): + v_m(x1,z1,y2) - v_a(x1,z1) - v_b(z1,y2) >= -1
 c_4a(x1,z1,y3): + v_m(x1,z1,y3) - v_a(x1,z1) - v_b(z1,y3) >= -1
 c_4a(x2,z1,z2): + v_m(x2,z1,z2) - v_a(x2,z1) - v_b(z1,z2) >= -1
 c_4a(x2,z1,y1): + v_m(x2,z1,y1) - v_a(x2,z1) - v_b(z1,y1) >= -1
 c_4a(x2,z1,y2): + v_m(x2,z1,y2) - v_a(x2,z1) - v_b(z1,y2) >= -1
 c_4a(x2,z1,y3): + v_m(x2,z1,y3) - v_a(x2,z1) - v_b(z1,y3) >= -1
 c_4a(x3,z1,z2): + v_m(x3,z1,z2) - v_a(x3,z1) - v_b(z1,z2) >= -1
 c_4a(x3,z1,y1): + v_m(x3,z1,y1) - v_a(x3,z1) - v_b(z1,y1) >= -1
 c_4a(x3,z1,y2): + v_m(x3,z1,y2) - v_a(x3,z1) - v_b(z1,y2) >= -1
 c_4a(x3,z1,y3): + v_m(x3,z1,y3) - v_a(x3,z1) - v_b(z1,y3) >= -1
 c_4a(x1,z2,y1): + v_m(x1,z2,y1) - v_a(x1,z2) - v_b(z2,y1) >= -1
 c_4a(x1,z2,y2): + v_m(x1,z2,y2) - v_a(x1,z2) - v_b(z2,y2) >= -1
 c_4a(x1,z2,y3): + v_m(x1,z2,y3) - v_a(x1,z2) - v_b(z2,y3) >= -1
 c_4a(x2,z2,y1): + v_m(x2,z2,y1) - v_a(x2,z2) - v_b(z2,y1) >= -1
 c_4a(x2,z2,y2): + v_m(x2,z2,y2) - v_a(x2,z2) - v_b(z2,y2) >= -1
 c_4a(x2,z2,y3): + v_m(x2,z2,y3) - v_a(x2,z2) - v_b(z2,y3) >= -1
 c_4a(x3,z2,y1): + v_m(x3,z2,y1) - v_a(x3,z2) - v_b(z2,y1) >= -1
 c_4a(x3,z2,y2): + v_m(x3,z2,y2) - v_a(x3,z2) - v_b(z2,y2) >= -1
 c_4a(x3,z2,y3): + v_m(x3,z2,y3) - v_a(x3,z2) - v_b(z2,y3) >= -1
 c_4a(z1,z2,y1): + v_m(z1,z2,y1) - v_a(z1,z2) - v_b(z2,y1) >= -1
 c_4a(z1,z2,y2): + v_m(z1,z2,y2) - v_a(z1,z2) - v_b(z2,y2) >= -1
 c_4a(z1,z2,y3): + v_m(z1,z2,y3) - v_a(z1,z2) - v_b(z2,y3) >= -1
 c_2a(z1,z2): + v_a(z1,z2) + v_o(z1,z2) <= 1
 c_2b(z1,z2): + v_b(z1,z2) - v_o(z1,z2) <= 0
 c_3(x1,z1): + v_a(x1,z1) = 1
 c_3(x2,z1): + v_a(x2,z1) = 1
 c_3(x3,z1): + v_a(x3,z1) = 1
 c_3(z1,z2): + v_a(z1,z2) + v_b(z1,z2) = 1
 c_3(z1,y3): + v_b(z1,y3) = 1
 c_3(z2,y1): + v_b(z2,y1) = 1
 c_3(z2,y2): + v_b(z2,y2) = 1
 c_3(z2,y3): + v_b(z2,y3) = 1
 c_4b(x1,z1,z2): + v_m(x1,z1,z2) - v_a(x1,z1) <= 0
 c_4c(x1,z1,z2): + v_m(x1,z1,z2) - v_b(z1,z2) <= 0
 c_4b(x1,z1,y1): + v_m(x1,z1,y1) - v_a(x1,z1) <= 0
 c_4c(x1,z1,y1): + v_m(x1,z1,y1) - v_b(z1,y1) <= 0
 c_4b(x1,z1,y2): + v_m(x1,z1,y2) - v_a(x1,z1) <= 0
 c_4c(x1,z1,y2): + v_m(x1,z1,y2) - v_b(z1,y2) <= 0
 c_4b(x1,z1,y3): + v_m(x1,z1,y3) - v_a(x1,z1) <= 0
 c_4c(x1,z1,y3): + v_m(x1,z1,y3) - v_b(z1,y3) <= 0
 c_4b(x2,z1,z2): + v_m(x2,z1,z2) - v_a(x2,z1) <= 0
 c_4c(x2,z1,z2): + v_m(x2,z1,z2) - v_b(z1,z2) <= 0
 c_4b(x2,z1,y1): + v_m(x2,z1,y1) - v_a(x2,z1) <= 0
 c_4c(x2,z1,y1): + v_m(x2,z1,y1) - v_b(z1,y1) <= 0
 c_4b(x2,z1,y2): + v_m(x2,z1,y2) - v_a(x2,z1) <= 0
 c_4c(x2,z1,y2): + v_m(x2,z1,y2) - v_b(z1,y2) <= 0
 c_4b(x2,z1,y3): + v_m(x2,z1,y3) - v_a(x2,z1) <= 0
 c_4c(x2,z1,y3): + v_m(x2,z1,y3) - v_b(z1,y3) <= 0
 c_4b(x3,z1,z2): + v_m(x3,z1,z2) - v_a(x3,z1) <= 0
 c_4c(x3,z1,z2): + v_m(x3,z1,z2) - v_b(z1,z2) <= 0
 c_4b(x3,z1,y1): + v_m(x3,z1,y1) - v_a(x3,z1) <= 0
 c_4c(x3,z1,y1): + v_m(x3,z1,y1) - v_b(z1,y1) <= 0
 c_4b(x3,z1,y2): + v_m(x3,z1,y2) - v_a(x3,z1) <= 0
 c_4c(x3,z1,y2): + v_m(x3,z1,y2) - v_b(z1,y2) <= 0
 c_4b(x3,z1,y3): + v_m(x3,z1,y3) - v_a(x3,z1) <= 0
 c_4c(x3,z1,y3): + v_m(x3,z1,y3) - v_b(z1,y3) <= 0
 c_4b(x1,z2,y1): + v_m(x1,z2,y1) - v_a(x1,z2) <= 0
 c_4c(x1,z2,y1): + v_m(x1,z2,y1) - v_b(z2,y1) <= 0
 c_4b(x1,z2,y2): + v_m(x1,z2,y2) - v_a(x1,z2) <= 0
 c_4c(x1,z2,y2): + v_m(x1,z2,y2) - v_b(z2,y2) <= 0
 c_4b(x1,z2,y3): + v_m(x1,z2,y3) - v_a(x1,z2) <= 0
 c_4c(x1,z2,y3): + v_m(x1,z2,y3) - v_b(z2,y3) <= 0
 c_4b(x2,z2,y1): + v_m(x2,z2,y1) - v_a(x2,z2) <= 0
 c_4c(x2,z2,y1): + v_m(x2,z2,y1) - v_b(z2,y1) <= 0
 c_4b(x2,z2,y2): + v_m(x2,z2,y2) - v_a(x2,z2) <= 0
 c_4c(x2,z2,y2): + v_m(x2,z2,y2) - v_b(z2,y2) <= 0
 c_4b(x2,z2,y3): + v_m(x2,z2,y3) - v_a(x2,z2) <= 0
 c_4c(x2,z2,y3): + v_m(x2,z2,y3) - v_b(z2,y3) <= 0
 c_4b(x3,z2,y1): + v_m(x3,z2,y1) - v_a(x3,z2) <= 0
 c_4c(x3,z2,y1): + v_m(x3,z2,y1) - v_b(z2,y1) <= 0
 c_4b(x3,z2,y2): + v_m(x3,z2,y2) - v_a(x3,z2) <= 0
 c_4c(x3,z2,y2): + v_m(x3,z2,y2) - v_b(z2,y2) <= 0
 c_4b(x3,z2,y3): + v_m(x3,z2,y3) - v_a(x3,z2) <= 0
 c_4c(x3,z2,y3): + v_m(x3,z2,y3) - v_b(z2,y3) <= 0
 c_4b(z1,z2,y1): + v_m(z1,z2,y1) - v_a(z1,z2) <= 0
 c_4c(z1,z2,y1): + v_m(z1,z2,y1) - v_b(z2,y1) <= 0
 c_4b(z1,z2,y2): + v_m(z1,z2,y2) - v_a(z1,z2) <= 0
 c_4c(z1,z2,y2): + v_m(z1,z2,y2) - v_b(z2,y2) <= 0
 c_4b(z1,z2,y3): + v_m(z1,z2,y3) - v_a(z1,z2) <= 0
 c_4c(z1,z2,y3): + v_m(z1,z2,y3) - v_b(z2,y3) <= 0
 c_5a(x1,z1,z2): + v_a(x1,z2) - v_m(x1,z1,z2) >= 0
 c_5a(x2,z1,z2): + v_a(x2,z2) - v_m(x2,z1,z2) >= 0
 c_5a(x3,z1,z2): + v_a(x3,z2) - v_m(x3,z1,z2) >= 0
 c_5a(z1,z2,y1): + v_b(z1,y1) - v_m(z1,z2,y1) >= 0
 c_5a(z1,z2,y2): + v_b(z1,y2) - v_m(z1,z2,y2) >= 0
 c_5b(x1,z2): + v_a(x1,z2) - v_m(x1,z1,z2) <= 0
 c_5b(x2,z2): + v_a(x2,z2) - v_m(x2,z1,z2) <= 0
 c_5b(x3,z2): + v_a(x3,z2) - v_m(x3,z1,z2) <= 0
 c_5b(z1,y1): + v_b(z1,y1) - v_m(z1,z2,y1) <= 0
 c_5b(z1,y2): + v_b(z1,y2) - v_m(z1,z2,y2) <= 0
 c_6a(x1,y1,z1): + v_um(x1,y1,z1) + v_m(x1,z1,y1) >= 1
 c_6b(x1,y1,z1,z2): + v_m(x1,z2,y1) - v_um(x1,y1,z1) >= 0
 c_6a(x1,y2,z1): + v_um(x1,y2,z1) + v_m(x1,z1,y2) >= 1
 c_6b(x1,y2,z1,z2): + v_m(x1,z2,y2) - v_um(x1,y2,z1) >= 0
 c_6a(x1,y3,z1): + v_m(x1,z1,y3) >= 1
 c_6a(x2,y1,z1): + v_um(x2,y1,z1) + v_m(x2,z1,y1) >= 1
 c_6b(x2,y1,z1,z2): + v_m(x2,z2,y1) - v_um(x2,y1,z1) >= 0
 c_6a(x2,y2,z1): + v_um(x2,y2,z1) + v_m(x2,z1,y2) >= 1
 c_6b(x2,y2,z1,z2): + v_m(x2,z2,y2) - v_um(x2,y2,z1) >= 0
 c_6a(x2,y3,z1): + v_m(x2,z1,y3) >= 1
 c_6a(x3,y1,z1): + v_um(x3,y1,z1) + v_m(x3,z1,y1) >= 1
 c_6b(x3,y1,z1,z2): + v_m(x3,z2,y1) - v_um(x3,y1,z1) >= 0
 c_6a(x3,y2,z1): + v_um(x3,y2,z1) + v_m(x3,z1,y2) >= 1
 c_6b(x3,y2,z1,z2): + v_m(x3,z2,y2) - v_um(x3,y2,z1) >= 0
 c_6a(x3,y3,z1): + v_m(x3,z1,y3) >= 1
 c_7a(z1,x1): + v_a(x1,z1) >= 1
 c_7a(z1,x2): + v_a(x2,z1) >= 1
 c_7a(z1,x3): + v_a(x3,z1) >= 1
 c_7e(z1,z2,x1): + v_m(x1,z1,z2) - v_b(z1,z2) >= 0
 c_7e(z1,z2,x2): + v_m(x2,z1,z2) - v_b(z1,z2) >= 0
 c_7e(z1,z2,x3): + v_m(x3,z1,z2) - v_b(z1,z2) >= 0
 c_7e(z1,y1,x1): + v_m(x1,z1,y1) - v_b(z1,y1) >= 0
 c_7e(z1,y1,x2): + v_m(x2,z1,y1) - v_b(z1,y1) >= 0
 c_7e(z1,y1,x3): + v_m(x3,z1,y1) - v_b(z1,y1) >= 0
 c_7e(z1,y2,x1): + v_m(x1,z1,y2) - v_b(z1,y2) >= 0
 c_7e(z1,y2,x2): + v_m(x2,z1,y2) - v_b(z1,y2) >= 0
 c_7e(z1,y2,x3): + v_m(x3,z1,y2) - v_b(z1,y2) >= 0
 c_7e(z1,y3,x1): + v_m(x1,z1,y3) - v_b(z1,y3) >= 0
 c_7e(z1,y3,x2): + v_m(x2,z1,y3) - v_b(z1,y3) >= 0
 c_7e(z1,y3,x3): + v_m(x3,z1,y3) - v_b(z1,y3) >= 0
 c_7d(z1,y1,z2): + v_b(z1,z2) - v_uy(z1,y1) >= 0
 c_7d(z1,y2,z2): + v_b(z1,z2) - v_uy(z1,y2) >= 0
 c_7c(z1,y1): + v_uy(z1,y1) + v_b(z1,y1) >= 1
 c_7c(z1,y2): + v_uy(z1,y2) + v_b(z1,y2) >= 1
 c_7c(z1,y3): + v_b(z1,y3) >= 1
 c_7h(z1,x1,y1,z2): + v_m(x1,z1,z2) - v_wy(z1,x1,y1) >= 0
 c_7h(z1,x1,y2,z2): + v_m(x1,z1,z2) - v_wy(z1,x1,y2) >= 0
 c_7g(z1,x1,y1): + v_wy(z1,x1,y1) + v_m(x1,z1,y1) - v_a(x1,z1) >= 0
 c_7g(z1,x1,y2): + v_wy(z1,x1,y2) + v_m(x1,z1,y2) - v_a(x1,z1) >= 0
 c_7g(z1,x1,y3): + v_m(x1,z1,y3) - v_a(x1,z1) >= 0
 c_7h(z1,x2,y1,z2): + v_m(x2,z1,z2) - v_wy(z1,x2,y1) >= 0
 c_7h(z1,x2,y2,z2): + v_m(x2,z1,z2) - v_wy(z1,x2,y2) >= 0
 c_7g(z1,x2,y1): + v_wy(z1,x2,y1) + v_m(x2,z1,y1) - v_a(x2,z1) >= 0
 c_7g(z1,x2,y2): + v_wy(z1,x2,y2) + v_m(x2,z1,y2) - v_a(x2,z1) >= 0
 c_7g(z1,x2,y3): + v_m(x2,z1,y3) - v_a(x2,z1) >= 0
 c_7h(z1,x3,y1,z2): + v_m(x3,z1,z2) - v_wy(z1,x3,y1) >= 0
 c_7h(z1,x3,y2,z2): + v_m(x3,z1,z2) - v_wy(z1,x3,y2) >= 0
 c_7g(z1,x3,y1): + v_wy(z1,x3,y1) + v_m(x3,z1,y1) - v_a(x3,z1) >= 0
 c_7g(z1,x3,y2): + v_wy(z1,x3,y2) + v_m(x3,z1,y2) - v_a(x3,z1) >= 0
 c_7g(z1,x3,y3): + v_m(x3,z1,y3) - v_a(x3,z1) >= 0
 c_7a(z2,x1): + v_ux(z2,x1) + v_a(x1,z2) >= 1
 c_7a(z2,x2): + v_ux(z2,x2) + v_a(x2,z2) >= 1
 c_7a(z2,x3): + v_ux(z2,x3) + v_a(x3,z2) >= 1
 c_7b(z2,x1,z1): + v_a(z1,z2) - v_ux(z2,x1) >= 0
 c_7b(z2,x2,z1): + v_a(z1,z2) - v_ux(z2,x2) >= 0
 c_7b(z2,x3,z1): + v_a(z1,z2) - v_ux(z2,x3) >= 0
 c_7e(z2,y1,x1): + v_wx(z2,y1,x1) + v_m(x1,z2,y1) - v_b(z2,y1) >= 0
 c_7e(z2,y1,x2): + v_wx(z2,y1,x2) + v_m(x2,z2,y1) - v_b(z2,y1) >= 0
 c_7e(z2,y1,x3): + v_wx(z2,y1,x3) + v_m(x3,z2,y1) - v_b(z2,y1) >= 0
 c_7f(z2,y1,x1,z1): + v_m(z1,z2,y1) - v_wx(z2,y1,x1) >= 0
 c_7f(z2,y1,x2,z1): + v_m(z1,z2,y1) - v_wx(z2,y1,x2) >= 0
 c_7f(z2,y1,x3,z1): + v_m(z1,z2,y1) - v_wx(z2,y1,x3) >= 0
 c_7e(z2,y2,x1): + v_wx(z2,y2,x1) + v_m(x1,z2,y2) - v_b(z2,y2) >= 0
 c_7e(z2,y2,x2): + v_wx(z2,y2,x2) + v_m(x2,z2,y2) - v_b(z2,y2) >= 0
 c_7e(z2,y2,x3): + v_wx(z2,y2,x3) + v_m(x3,z2,y2) - v_b(z2,y2) >= 0
 c_7f(z2,y2,x1,z1): + v_m(z1,z2,y2) - v_wx(z2,y2,x1) >= 0
 c_7f(z2,y2,x2,z1): + v_m(z1,z2,y2) - v_wx(z2,y2,x2) >= 0
 c_7f(z2,y2,x3,z1): + v_m(z1,z2,y2) - v_wx(z2,y2,x3) >= 0
 c_7e(z2,y3,x1): + v_wx(z2,y3,x1) + v_m(x1,z2,y3) - v_b(z2,y3) >= 0
 c_7e(z2,y3,x2): + v_wx(z2,y3,x2) + v_m(x2,z2,y3) - v_b(z2,y3) >= 0
 c_7e(z2,y3,x3): + v_wx(z2,y3,x3) + v_m(x3,z2,y3) - v_b(z2,y3) >= 0
 c_7f(z2,y3,x1,z1): + v_m(z1,z2,y3) - v_wx(z2,y3,x1) >= 0
 c_7f(z2,y3,x2,z1): + v_m(z1,z2,y3) - v_wx(z2,y3,x2) >= 0
 c_7f(z2,y3,x3,z1): + v_m(z1,z2,y3) - v_wx(z2,y3,x3) >= 0
 c_7c(z2,y1): + v_b(z2,y1) >= 1
 c_7c(z2,y2): + v_b(z2,y2) >= 1
 c_7c(z2,y3): + v_b(z2,y3) >= 1
 c_7g(z2,x1,y1): + v_m(x1,z2,y1) - v_a(x1,z2) >= 0
 c_7g(z2,x1,y2): + v_m(x1,z2,y2) - v_a(x1,z2) >= 0
 c_7g(z2,x1,y3): + v_m(x1,z2,y3) - v_a(x1,z2) >= 0
 c_7g(z2,x2,y1): + v_m(x2,z2,y1) - v_a(x2,z2) >= 0
 c_7g(z2,x2,y2): + v_m(x2,z2,y2) - v_a(x2,z2) >= 0
 c_7g(z2,x2,y3): + v_m(x2,z2,y3) - v_a(x2,z2) >= 0
 c_7g(z2,x3,y1): + v_m(x3,z2,y1) - v_a(x3,z2) >= 0
 c_7g(z2,x3,y2): + v_m(x3,z2,y2) - v_a(x3,z2) >= 0
 c_7g(z2,x3,y3): + v_m(x3,z2,y3) - v_a(x3,z2) >= 0
 c_7g(z2,z1,y1): + v_m(z1,z2,y1) - v_a(z1,z2) >= 0
 c_7g(z2,z1,y2): + v_m(z1,z2,y2) - v_a(z1,z2) >= 0
 c_7g(z2,z1,y3): + v_m(z1,z2,y3) - v_a(z1,z2) >= 0
Bounds
 0 <= v_m(x1,z1,z2) <= 1
 0 <= v_m(x1,z1,y1) <= 1
 0 <= v_m(x1,z1,y2) <= 1
 0 <= v_m(x1,z1,y3) <= 1
 0 <= v_m(x2,z1,z2) <= 1
 0 <= v_m(x2,z1,y1) <= 1
 0 <= v_m(x2,z1,y2) <= 1
 0 <= v_m(x2,z1,y3) <= 1
 0 <= v_m(x3,z1,z2) <= 1
 0 <= v_m(x3,z1,y1) <= 1
 0 <= v_m(x3,z1,y2) <= 1
 0 <= v_m(x3,z1,y3) <= 1
 0 <= v_m(x1,z2,y1) <= 1
 0 <= v_m(x1,z2,y2) <= 1
 0 <= v_m(x1,z2,y3) <= 1
 0 <= v_m(x2,z2,y1) <= 1
 0 <= v_m(x2,z2,y2) <= 1
 0 <= v_m(x2,z2,y3) <= 1
 0 <= v_m(x3,z2,y1) <= 1
 0 <= v_m(x3,z2,y2) <= 1
 0 <= v_m(x3,z2,y3) <= 1
 0 <= v_m(z1,z2,y1) <= 1
 0 <= v_m(z1,z2,y2) <= 1
 0 <= v_m(z1,z2,y3) <= 1
 0 <= v_um(x1,y1,z1) <= 1
 0 <= v_um(x1,y2,z1) <= 1
 0 <= v_um(x2,y1,z1) <= 1
 0 <= v_um(x2,y2,z1) <= 1
 0 <= v_um(x3,y1,z1) <= 1
 0 <= v_um(x3,y2,z1) <= 1
 0 <= v_uy(z1,y1) <= 1
 0 <= v_uy(z1,y2) <= 1
 0 <= v_wy(z1,x1,y1) <= 1
 0 <= v_wy(z1,x1,y2) <= 1
 0 <= v_wy(z1,x2,y1) <= 1
 0 <= v_wy(z1,x2,y2) <= 1
 0 <= v_wy(z1,x3,y1) <= 1
 0 <= v_wy(z1,x3,y2) <= 1
 0 <= v_ux(z2,x1) <= 1
 0 <= v_ux(z2,x2) <= 1
 0 <= v_ux(z2,x3) <= 1
 0 <= v_wx(z2,y1,x1) <= 1
 0 <= v_wx(z2,y1,x2) <= 1
 0 <= v_wx(z2,y1,x3) <= 1
 0 <= v_wx(z2,y2,x1) <= 1
 0 <= v_wx(z2,y2,x2) <= 1
 0 <= v_wx(z2,y2,x3) <= 1
 0 <= v_wx(z2,y3,x1) <= 1
 0 <= v_wx(z2,y3,x2) <= 1
 0 <= v_wx(z2,y3,x3) <= 1
Binaries
 v_o(z1,z2) v_a(x1,z1) v_a(x2,z1) v_a(x3,z1) v_b(z1,z2) v_b(z1,y1)
 v_b(z1,y2) v_b(z1,y3) v_a(x1,z2) v_a(x2,z2) v_a(x3,z2) v_a(z1,z2)
 v_b(z2,y1) v_b(z2,y2) v_b(z2,y3)
End

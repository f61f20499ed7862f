description: >-
  Roe's flux of the Euler equations across a face normal to x, from the density, momentum and
  energy on its left and right. The speeds of the waves are kept from 0 by a smooth absolute value.
inputs: [rho_l, mx_l, my_l, mz_l, e_l, rho_r, mx_r, my_r, mz_r, e_r]
parameters: [gamma, smoothing]
outputs: [mass, momentum_x, momentum_y, momentum_z, energy]
formulas: |
  u_l = mx_l/rho_l
  v_l = my_l/rho_l
  w_l = mz_l/rho_l
  p_l = (gamma - 1) * (e_l - 0.5*(mx_l*u_l + my_l*v_l + mz_l*w_l))
  h_l = (e_l + p_l)/rho_l

  u_r = mx_r/rho_r
  v_r = my_r/rho_r
  w_r = mz_r/rho_r
  p_r = (gamma - 1) * (e_r - 0.5*(mx_r*u_r + my_r*v_r + mz_r*w_r))
  h_r = (e_r + p_r)/rho_r

  # Roe's averages
  weight = sqrt(rho_r/rho_l)
  rho = weight*rho_l
  u = (u_l + weight*u_r)/(1 + weight)
  v = (v_l + weight*v_r)/(1 + weight)
  w = (w_l + weight*w_r)/(1 + weight)
  h = (h_l + weight*h_r)/(1 + weight)
  kinetic = 0.5*(u**2 + v**2 + w**2)
  sound2 = (gamma - 1)*(h - kinetic)
  sound = sqrt(sound2)

  # The strength of each wave, times its speed
  impulse = rho*sound*(u_r - u_l)
  slow = sqrt((u - sound)**2 + smoothing) * (p_r - p_l - impulse)/(2*sound2)
  fast = sqrt((u + sound)**2 + smoothing) * (p_r - p_l + impulse)/(2*sound2)
  speed = sqrt(u**2 + smoothing)
  entropy = speed * (rho_r - rho_l - (p_r - p_l)/sound2)
  shear_y = speed*rho*(v_r - v_l)
  shear_z = speed*rho*(w_r - w_l)

  waves = slow + fast + entropy
  acoustic = sound*(fast - slow)
  heat = (slow + fast)*h + acoustic*u + entropy*kinetic + shear_y*v + shear_z*w
  mass = 0.5*(mx_l + mx_r - waves)
  momentum_x = 0.5*(mx_l*u_l + p_l + mx_r*u_r + p_r - (waves*u + acoustic))
  momentum_y = 0.5*(mx_l*v_l + mx_r*v_r - (waves*v + shear_y))
  momentum_z = 0.5*(mx_l*w_l + mx_r*w_r - (waves*w + shear_z))
  energy = 0.5*(mx_l*h_l + mx_r*h_r - heat)

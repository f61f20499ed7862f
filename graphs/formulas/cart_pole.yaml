description: The accelerations of a pole on a cart, after Barto, Sutton and Anderson
inputs: [angle, rate, force]
parameters: [cart_mass, pole_mass, half_length, gravity]
outputs: [cart_acceleration, pole_acceleration]
formulas: |
  mass = cart_mass + pole_mass
  sine = sin(angle)
  cosine = cos(angle)
  push = (force + pole_mass*half_length*rate**2*sine) / mass
  inertia = half_length * (4.0/3.0 - pole_mass*cosine**2/mass)
  pole_acceleration = (gravity*sine - cosine*push) / inertia
  cart_acceleration = push - pole_mass*half_length*pole_acceleration*cosine/mass

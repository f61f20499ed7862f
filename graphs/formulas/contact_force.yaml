description: >-
  The force on a ball that touches a floor, after Hunt and Crossley, with Coulomb friction that is
  viscous below a small speed
inputs: [height, vx, vy, vz]
parameters: [radius, stiffness, damping, friction, stick_speed]
outputs: [fx, fy, fz]
formulas: |
  depth = radius - height
  # In the air the power is NaN, which reaches neither the force nor its Jacobian.
  fz = where(depth > 0, max(stiffness * depth**1.5 * (1 - damping*vz), 0), 0)
  drag = friction*fz / max(hypot(vx, vy), stick_speed)
  fx = -drag*vx
  fy = -drag*vy

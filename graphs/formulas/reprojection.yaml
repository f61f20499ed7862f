description: >-
  The error of one observation in bundle adjustment, for Snavely's camera: an angle-axis rotation,
  a translation, a focal length and two coefficients of radial distortion
inputs: [rx, ry, rz, tx, ty, tz, focal, k1, k2, px, py, pz]
parameters: [seen_u, seen_v]
outputs: [error_u, error_v]
formulas: |
  # Rodrigues' formula. Its two quotients are 0/0 without a rotation, where their series take over.
  angle2 = rx**2 + ry**2 + rz**2
  angle = sqrt(angle2)
  cosine = where(angle2 > 1e-6, cos(angle), 1 - 0.5*angle2)
  across = where(angle2 > 1e-6, sin(angle)/angle, 1 - angle2/6)
  along = where(angle2 > 1e-6, (1 - cos(angle))/angle2, 0.5 - angle2/24) * (rx*px + ry*py + rz*pz)
  cx = cosine*px + across*(ry*pz - rz*py) + along*rx + tx
  cy = cosine*py + across*(rz*px - rx*pz) + along*ry + ty
  cz = cosine*pz + across*(rx*py - ry*px) + along*rz + tz

  # The camera looks down its negative z axis.
  u = -cx/cz
  v = -cy/cz
  radius2 = u**2 + v**2
  zoom = focal * (1 + radius2*(k1 + k2*radius2))
  error_u = zoom*u - seen_u
  error_v = zoom*v - seen_v

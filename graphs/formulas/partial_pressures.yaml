description: >-
  The partial pressures in a mixture of twelve ideal gases, from their masses and the pressure. The
  Jacobian is dense, but only a diagonal plus a matrix of rank one, which suits `--goal edges`.
inputs: [hydrogen, oxygen, nitrogen, argon, water, methane, ethane, propane, ammonia, ozone,
  monoxide, dioxide, pressure]
outputs: [p_hydrogen, p_oxygen, p_nitrogen, p_argon, p_water, p_methane, p_ethane, p_propane,
  p_ammonia, p_ozone, p_monoxide, p_dioxide]
formulas: |
  n_hydrogen = hydrogen/2.016
  n_oxygen = oxygen/31.998
  n_nitrogen = nitrogen/28.014
  n_argon = argon/39.948
  n_water = water/18.015
  n_methane = methane/16.043
  n_ethane = ethane/30.07
  n_propane = propane/44.097
  n_ammonia = ammonia/17.031
  n_ozone = ozone/47.997
  n_monoxide = monoxide/28.01
  n_dioxide = dioxide/44.009
  moles = (n_hydrogen + n_oxygen + n_nitrogen + n_argon + n_water + n_methane
    + n_ethane + n_propane + n_ammonia + n_ozone + n_monoxide + n_dioxide)
  per_mole = pressure/moles
  p_hydrogen = per_mole*n_hydrogen
  p_oxygen = per_mole*n_oxygen
  p_nitrogen = per_mole*n_nitrogen
  p_argon = per_mole*n_argon
  p_water = per_mole*n_water
  p_methane = per_mole*n_methane
  p_ethane = per_mole*n_ethane
  p_propane = per_mole*n_propane
  p_ammonia = per_mole*n_ammonia
  p_ozone = per_mole*n_ozone
  p_monoxide = per_mole*n_monoxide
  p_dioxide = per_mole*n_dioxide

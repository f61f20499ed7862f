//! Formulas → code for their values and their Jacobian.

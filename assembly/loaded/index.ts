// The loaded panel is a linear RC network whose switches move once a phase: C v' = -G (v - ideal).
//
// Over an interval, the distance from the ideal levels decays as a polynomial in M = (C + γG)⁻¹ C, one backward Euler
// step of length γ. The eigenvalues of M lie between 0 and 1 however stiff the circuit is, so one table of
// coefficients serves every circuit. `expand` applies M again and again; `measure` and `advance` weigh the terms.
//
// Voltages are fractions of VLCD, from its middle. A low phase mirrors a high one, so the kernels only know high
// phases, and `mirror` turns the state over in between.

export { finishCells, judgeCells, takeCells } from './cells';
export { charge, describe, placeResults, useExpansion } from './circuit';
export { factor } from './hub';
export { measure } from './measure';
export { prepareMoments } from './moments';
export { advance, expand, mirror, rest } from './step';

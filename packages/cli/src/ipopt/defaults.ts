import type { MethodOptions } from 'optigraph';

/** Scripts for Ipopt have tolerances, scaling and recorded results that rest on its meaning of `tol`. */
export const ipoptDefaults: MethodOptions = { scaling: 'gradient-based', stoppingRule: 'ipopt' };

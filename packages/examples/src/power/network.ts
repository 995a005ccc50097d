/** A bus. Powers are in MW and MVAr, voltages in per unit and angles in degrees, here and in the other records. */
export interface Bus {
  readonly id: number;
  /** The fixed voltage angle, at a reference bus. */
  readonly referenceAngle?: number;
  readonly activeDemand: number;
  readonly reactiveDemand: number;
  /** Active power that the shunt draws at a voltage of 1. */
  readonly shuntConductance: number;
  /** Reactive power that the shunt injects at a voltage of 1. */
  readonly shuntSusceptance: number;
  readonly minVoltage: number;
  readonly maxVoltage: number;
}

/** A generator in service. */
export interface PowerGenerator {
  /** Its row in the case file, from 1. */
  readonly id: number;
  readonly bus: number;
  readonly minActive: number;
  readonly maxActive: number;
  readonly minReactive: number;
  readonly maxReactive: number;
  /** The cost in $/h is Σ `cost[k]`·Pᵏ, with P in MW. */
  readonly cost: readonly number[];
}

/** A line or transformer in service, as a π model with its impedance in per unit. A missing limit is ±Infinity. */
export interface Branch {
  /** Its row in the case file, from 1. */
  readonly id: number;
  readonly from: number;
  readonly to: number;
  readonly resistance: number;
  readonly reactance: number;
  readonly charging: number;
  /** The limit on apparent power at each end, in MVA. */
  readonly rating: number;
  readonly tapRatio: number;
  readonly phaseShift: number;
  readonly minAngle: number;
  readonly maxAngle: number;
}

/** A power grid's parts in service. Each island has a reference bus. */
export interface PowerNetwork {
  /** The power that counts as 1 per unit, in MVA. */
  readonly basePower: number;
  readonly buses: readonly Bus[];
  readonly generators: readonly PowerGenerator[];
  readonly branches: readonly Branch[];
}

/** A small case with gaps in its bus numbers, a shunt, a phase-shifting transformer and a branch without a rating. */
export const threeBus = `function mpc = three
mpc.version = '2';
mpc.baseMVA = 100;
mpc.bus = [
  10 3 0 0 0 0 1 1 0 230 1 1.1 0.9;
  20 2 40 10 0 0 1 1 0 230 1 1.1 0.9;
  35 1 120 30 2 8 1 1 0 230 1 1.1 0.9;
];
mpc.gen = [
  10 0 0 80 -80 1 100 1 200 0;
  20 0 0 80 -80 1 100 1 150 10;
];
mpc.gencost = [
  2 0 0 3 0.02 12 50;
  2 0 0 3 0.05 25 0;
];
mpc.branch = [
  10 20 0.01 0.08 0.02 0 0 0 0 0 1 -360 360;
  10 35 0.02 0.1 0.03 70 0 0 0 0 1 -30 30;
  20 35 0.005 0.06 0.01 150 0 0 0.98 2 1 -30 30;
];
`;

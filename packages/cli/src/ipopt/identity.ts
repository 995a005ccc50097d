import { banner } from '../version.js';

/** The release whose conventions we follow. Clients choose by it how to read the log. */
const ipoptVersion: string = '3.14.0';

/** Pyomo wants the word "Ipopt", a dotted version, and then anything. */
export function ipoptVersionLine(): string {
  return `Ipopt ${ipoptVersion} (${banner()}, standing in for it)`;
}

/** Pyomo takes "running with linear solver" to mean that the one it asked for will do. */
export function ipoptGreeting(linearSolver: string): string {
  return `This is ${banner()} in place of Ipopt version ${ipoptVersion}, running with linear solver ${linearSolver}.`;
}

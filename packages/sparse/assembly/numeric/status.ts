/** How a factorization, or a part of one, has ended. */
export enum Status {
  Ok,
  Singular,
  TooManyNegative,
  TooManyDelays,
}

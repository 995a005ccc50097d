const table = memory.data(256, 8);
export function tune(i: i32): f64 {
  return load<f64>(table + 8 * i);
}
export function tuned(i: i32, otherwise: f64): f64 {
  return tune(i) === 0 ? otherwise : tune(i);
}
export function setTune(i: i32, value: f64): void {
  store<f64>(table + 8 * i, value);
}

/** Copies the x, y, z of one point. */
export function copyPoint(
  from: Float64Array,
  source: number,
  to: Float64Array,
  target: number,
): void {
  to[3 * target] = from[3 * source];
  to[3 * target + 1] = from[3 * source + 1];
  to[3 * target + 2] = from[3 * source + 2];
}

export function setPoint(xyz: Float64Array, point: number, x: number, y: number, z: number): void {
  xyz[3 * point] = x;
  xyz[3 * point + 1] = y;
  xyz[3 * point + 2] = z;
}

// Measures on points given as indices into an array of x, y, z triples.

export const DEGREE = Math.PI / 180;

export function distanceSquared(xyz: Float64Array, a: number, b: number): number {
  const x = xyz[3 * a] - xyz[3 * b];
  const y = xyz[3 * a + 1] - xyz[3 * b + 1];
  const z = xyz[3 * a + 2] - xyz[3 * b + 2];
  return x * x + y * y + z * z;
}

export function norm(x: number, y: number, z: number): number {
  return Math.sqrt(x * x + y * y + z * z);
}

export function dot(vectors: Float64Array, a: number, b: number): number {
  return (
    vectors[3 * a] * vectors[3 * b] +
    vectors[3 * a + 1] * vectors[3 * b + 1] +
    vectors[3 * a + 2] * vectors[3 * b + 2]
  );
}

/** Scales a vector to unit length; a zero vector stays. */
export function normalise(vectors: Float64Array, at: number): void {
  const scale = 1 / (norm(vectors[3 * at], vectors[3 * at + 1], vectors[3 * at + 2]) || 1);
  vectors[3 * at] *= scale;
  vectors[3 * at + 1] *= scale;
  vectors[3 * at + 2] *= scale;
}

/** The cosine of the angle at `apex` between the rays to a and b; 1 if either has no length. */
export function cornerCosine(xyz: Float64Array, apex: number, a: number, b: number): number {
  const toA = distanceSquared(xyz, apex, a);
  const toB = distanceSquared(xyz, apex, b);
  if (toA * toB === 0) return 1;
  const cosine = (toA + toB - distanceSquared(xyz, a, b)) / (2 * Math.sqrt(toA * toB));
  return Math.max(-1, Math.min(1, cosine));
}

/**
 * acos to 1e-4 (Abramowitz and Stegun, 4.4.45). It is quicker than Math.acos, and being plain
 * arithmetic it gives the same bits in every JavaScript engine, as the output files must.
 */
export function arcCosine(cosine: number): number {
  const x = Math.min(1, Math.abs(cosine));
  const angle = Math.sqrt(1 - x) * (1.5707963 + x * (-0.2124 + x * (0.0746 - 0.0189 * x)));
  return cosine < 0 ? Math.PI - angle : angle;
}

/** A cosine rounded so that engines whose Math.cos differs in the last bit agree. */
export function cosineOfDegrees(degrees: number): number {
  return Math.round(Math.cos(degrees * DEGREE) * 1e12) / 1e12;
}

/** Close to ln(ratio) squared between 1/3 and 3, in plain arithmetic. */
export function misfit(ratio: number): number {
  return ratio + 1 / ratio - 2;
}

/** Writes a unit vector that is perpendicular to a unit normal. */
export function anyTangent(normals: Float64Array, at: number, out: Float64Array, to: number): void {
  const x = normals[3 * at];
  const y = normals[3 * at + 1];
  const z = normals[3 * at + 2];
  // The x axis, or else the y axis, less its part along the normal.
  const onX = Math.abs(x) < 0.8 ? 1 : 0;
  const lift = onX * x + (1 - onX) * y;
  out[3 * to] = onX - lift * x;
  out[3 * to + 1] = 1 - onX - lift * y;
  out[3 * to + 2] = 0 - lift * z;
  normalise(out, to);
}

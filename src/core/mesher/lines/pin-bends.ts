import { footOnSegment, type Polyline } from './polyline';

// In element sizes.
/** A bend gets a node if a chord of one size across it would miss it by this much. */
const TIGHT_BEND = 0.12;
/** Flatter nodes than this, in radians a size, are not looked at. */
const LEAST_CURVATURE = 0.4;
/** A bend about as deep as a sharp square corner, or deeper. */
const U_TURN = 0.3;
const LEAST_PIN_GAP = 0.3;
const PEAK_REACH = 0.8;

/**
 * The places where a line needs a node: bends tighter than the size, such as a small corner radius
 * or a slot's end, which equal segments would cut off. An evenly round line has none.
 */
export function tightBends(shape: Polyline, hasEnds: boolean, size: number): number[] {
  if (shape.edgeCount < 2 || shape.length < 1.5 * size) return [];
  const depthAt = (along: number): number =>
    footOnSegment(
      shape.pointAlong(along),
      shape.pointAlong(along - size / 2),
      shape.pointAlong(along + size / 2),
    ).away;
  const peaks = shape.reached
    .slice(0, -1)
    .filter(
      (_, at) =>
        shape.turnAt(at) > (LEAST_CURVATURE * (shape.reached[at + 1] - shape.reached[at])) / size,
    )
    .map((along) => ({ along, depth: depthAt(along) }))
    .filter(({ depth }) => depth > TIGHT_BEND * size)
    .filter(
      ({ along, depth }) =>
        Math.min(depthAt(along - PEAK_REACH * size), depthAt(along + PEAK_REACH * size)) <
        depth / 2,
    )
    .sort((a, b) => b.depth - a.depth);

  const pins: number[] = [];
  const gapTo = (along: number, other: number): number => {
    const gap = Math.abs(along - other);
    return shape.isLoop ? Math.min(gap, shape.length - gap) : gap;
  };
  const isClear = (along: number, gap: number): boolean =>
    Math.min(along, shape.length - along) >= (hasEnds ? LEAST_PIN_GAP * size : 0) &&
    pins.every((pin) => gapTo(along, pin) >= gap);
  for (const { along } of peaks) if (isClear(along, PEAK_REACH * size)) pins.push(along);

  // A U-turn needs its shoulders too, or it becomes a point.
  for (const tip of [...pins]) {
    const share = depthAt(tip) > U_TURN * size ? 0.5 : 1;
    for (const from of [tip - size, tip]) {
      const { along, away } = shape.bulge(shape.stationAt(from), shape.stationAt(from + size));
      if (away > share * TIGHT_BEND * size && isClear(along, share * LEAST_PIN_GAP * size))
        pins.push(along);
    }
  }
  return pins;
}

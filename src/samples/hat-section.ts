/**
 * Half of a top-hat section, symmetric about offset 0:
 *
 *   --- top ---.
 *               \  wall, with a fillet at each end
 *                `--- flange ---
 */
export interface HatSection {
  halfTop: number;
  height: number;
  flange: number;
}

/** Rows of shells in each band of half a section. */
export interface HatRows {
  halfTop: number;
  wall: number;
  flange: number;
}

const WALL_ANGLE = (78 * Math.PI) / 180;
const FILLET_RADIUS = 11;
const FILLET_ROWS = 3;
const FILLET_RUN = FILLET_RADIUS * Math.sin(WALL_ANGLE);
const FILLET_RISE = FILLET_RADIUS * (1 - Math.cos(WALL_ANGLE));

/** The offset at which the flange starts. */
export function footOffset({ halfTop, height }: HatSection): number {
  return halfTop + 2 * FILLET_RUN + (height - 2 * FILLET_RISE) / Math.tan(WALL_ANGLE);
}

/** The offset of each row of nodes, from one flange's edge to the other's. */
export function rowOffsets(section: HatSection, rows: HatRows): number[] {
  const { halfTop, flange } = section;
  const foot = footOffset(section);
  const half = [
    ...steps(rows.halfTop, (share) => share * halfTop),
    ...steps(FILLET_ROWS, (share) => halfTop + FILLET_RADIUS * Math.sin(share * WALL_ANGLE)),
    ...steps(
      rows.wall,
      (share) => halfTop + FILLET_RUN + share * (foot - halfTop - 2 * FILLET_RUN),
    ),
    ...steps(FILLET_ROWS, (share) => foot - FILLET_RADIUS * Math.sin((1 - share) * WALL_ANGLE)),
    ...steps(rows.flange, (share) => foot + share * flange),
  ];
  return [...half.map((offset) => -offset).reverse(), 0, ...half];
}

/** The section's height above its flanges. */
export function heightAt(section: HatSection, offset: number): number {
  const pastTop = Math.abs(offset) - section.halfTop;
  const beforeFoot = footOffset(section) - Math.abs(offset);
  if (pastTop < FILLET_RUN) return section.height - filletRise(pastTop);
  if (beforeFoot < FILLET_RUN) return filletRise(beforeFoot);
  return FILLET_RISE + (beforeFoot - FILLET_RUN) * Math.tan(WALL_ANGLE);
}

function filletRise(run: number): number {
  return FILLET_RADIUS - Math.sqrt(FILLET_RADIUS ** 2 - Math.max(0, run) ** 2);
}

function steps(count: number, at: (share: number) => number): number[] {
  return Array.from({ length: count }, (_, step) => at((step + 1) / count));
}

/** 0 up to `from`, 1 from `to` on, and straight between. */
export function ramp(value: number, from: number, to: number): number {
  return Math.max(0, Math.min(1, (value - from) / (to - from)));
}

/** As `ramp`, without its kinks. */
export function blend(value: number, from: number, to: number): number {
  const share = ramp(value, from, to);
  return share * share * (3 - 2 * share);
}

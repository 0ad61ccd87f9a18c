import { NONE } from '../../model/shell-mesh';
import type { LineJob } from './line-job';
import type { Point } from './polyline';

/** The fixed nodes of a region that are on none of its lines. */
export function innerFixedPoints(
  { surface: { xyz, corners }, layout, lines, outlines }: LineJob,
  region: number,
): Point[] {
  const nodes = new Set<number>();
  for (let at = layout.regionStarts[region]; at < layout.regionStarts[region + 1]; at++) {
    for (let side = 4 * layout.regionShells[at], end = side + 4; side < end; side++) {
      if (corners[side] !== NONE && layout.fixedReasons[corners[side]] !== 0)
        nodes.add(corners[side]);
    }
  }
  for (const { line } of outlines[region].loops.flat()) {
    const shape = lines.shapes[line];
    nodes.delete(shape.nodes[0]);
    nodes.delete(shape.nodes[shape.edgeCount]);
  }
  return [...nodes].map((node) => [xyz[3 * node], xyz[3 * node + 1], xyz[3 * node + 2]]);
}

import { edgeKey, type EdgeRegister } from '../edge-register';
import type { MeshOptions } from '../new-mesh';
import { DEGREE } from '../support/geometry';
import { countSegments, type CountRange } from './count-segments';
import type { DividedLines } from './divided-lines';
import type { Outline } from './outline';

/** A segment replaces at most this much of a line's turning: six segments a hole. */
const TURN_PER_SEGMENT = 61 * DEGREE;
/** A chord strays at most this far from the old line, in element sizes. */
const MAX_SAGITTA = 0.12;

/** Divides every line once, for all its regions. */
export function divideLines(
  lines: DividedLines,
  outlines: Outline[],
  register: EdgeRegister,
  options: MeshOptions,
): void {
  alignRims(lines, outlines);
  const ranges = lines.shapes.map((_, line) => countRange(lines, line, options.size));
  separateTwinLines(lines, ranges, register);
  const counts = countSegments(ranges, outlines, lines.regionsOfLine, options);
  counts.forEach((count, line) => lines.divide(line, count));
}

function countRange(lines: DividedLines, line: number, size: number): CountRange {
  const shape = lines.shapes[line];
  const length = shape.length / size;
  if (lines.isFrozen(line) || length === 0) return { length, least: 1, best: 1, most: 1 };
  const fewer = Math.max(1, Math.floor(length));
  const closest = length / fewer - 1 <= 1 - length / (fewer + 1) ? fewer : fewer + 1;
  const least = roundCount(lines, line, Math.max(1, closest - 1), size);
  const best = Math.max(closest, least);
  return { length, least, best, most: best + 1 };
}

/** The smallest count, from `count` up, that keeps the line's shape. */
function roundCount(lines: DividedLines, line: number, count: number, size: number): number {
  const shape = lines.shapes[line];
  if (shape.edgeCount === 1) return count;
  const byTurn = Math.min(Math.ceil(shape.totalTurn() / TURN_PER_SEGMENT), shape.edgeCount);
  const strays = (stations: number[]): boolean =>
    stations.some((to, at) => at > 0 && shape.sagitta(stations[at - 1], to) > MAX_SAGITTA * size);
  let round = Math.max(count, shape.isLoop ? Math.max(3, byTurn) : 1);
  // Long lines would take many more segments for the sake of one tight bend.
  const limit = round + 2;
  while (round < limit && strays(lines.stationsFor(line, round))) round++;
  if (round === limit) round = limit - 2;
  return Math.max(round, Math.min(byTurn, 6));
}

/** Of several lines between the same two nodes, only the shortest may be a single segment. */
function separateTwinLines(
  lines: DividedLines,
  ranges: CountRange[],
  register: EdgeRegister,
): void {
  const seen = new Set<number>();
  const single = [...ranges.keys()].filter((line) => ranges[line].least === 1);
  const rank = (line: number): number =>
    lines.shapes[line].edgeCount === 1 ? 0 : ranges[line].length;
  for (const line of single.sort((a, b) => rank(a) - rank(b))) {
    const { nodes, edgeCount } = lines.shapes[line];
    const key = edgeKey(nodes[0], nodes[edgeCount]);
    if (seen.has(key) || register.isTaken(nodes[0], nodes[edgeCount])) {
      const range = ranges[line];
      Object.assign(range, {
        least: 2,
        best: Math.max(2, range.best),
        most: Math.max(2, range.most),
      });
    }
    seen.add(key);
  }
}

/** Turns the rims of each tube so that their nodes face each other, and on along a chain of tubes. */
function alignRims(lines: DividedLines, outlines: Outline[]): void {
  const placed = new Set<number>();
  const spread = (first: number): void => {
    placed.add(first);
    for (const queue = [first]; queue.length > 0;) {
      const line = queue.pop() as number;
      const shape = lines.shapes[line];
      const anchor = shape.pointAt(shape.stationAt(lines.anchors[line]));
      for (const region of lines.regionsOfLine[line]) {
        if (!outlines[region].isRing) continue;
        for (const [{ line: rim }] of outlines[region].loops) {
          if (placed.has(rim) || !lines.isFreeLoop(rim)) continue;
          lines.anchors[rim] = lines.shapes[rim].nearestAlong(anchor);
          placed.add(rim);
          queue.push(rim);
        }
      }
    }
  };
  const rims = outlines.flatMap(({ isRing, loops }) =>
    isRing ? loops.map(([use]) => use.line) : [],
  );
  for (const rim of rims) if (!lines.isFreeLoop(rim)) spread(rim);
  for (const rim of rims) if (!placed.has(rim)) spread(rim);
}

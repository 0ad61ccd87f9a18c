import { edgeKey, type EdgeRegister } from '../edge-register';
import { DEGREE } from '../support/geometry';
import { countSegments, type CountRange } from './count-segments';
import { gradeLines } from './grade-lines';
import { keepLinesApart } from './keep-apart';
import { roundCounts } from './keep-round';
import type { LineJob } from './line-job';
import { tightBends } from './pin-bends';
import { slideNodes } from './slide-nodes';

/** One segment more or fewer means little on a long line, which may give this share instead. */
const LONG_LINE_SLACK = 0.02;
/** An arc may take a few more segments, to face those of a wider arc round it. */
const ARC_TURN = 80 * DEGREE;
const ARC_EXTRA = 5;
const SHORTEST_ARC_SEGMENT = 0.55;

/** Divides every line once, for all its regions. */
export function divideLines(job: LineJob, register: EdgeRegister): void {
  const { lines, outlines, options } = job;
  lines.spacings.forEach((spacing, line) =>
    spacing.pin(tightBends(lines.shapes[line], spacing.hasEnds, options.size)),
  );
  gradeLines(job);
  alignRims(job);
  const ranges = roundCounts(job).map((round, line) => countRange(job, line, round));
  separateTwinLines(job, ranges, register);
  countSegments(ranges, outlines, lines.regionsOfLine, options).forEach((count, line) =>
    lines.divide(line, count),
  );
  slideNodes(job);
  keepLinesApart(job);
}

function countRange({ lines, options }: LineJob, line: number, round: number): CountRange {
  const spacing = lines.spacings[line];
  const length = spacing.measure;
  if (lines.isFrozen(line) || length === 0) return { length, least: 1, best: 1, most: 1 };
  const closest = spacing.closestCount();
  const slack = Math.max(1, Math.floor(LONG_LINE_SLACK * closest));
  const best = Math.max(closest, round);
  // A graded line may give its further segments up again, to close a grid.
  const ungraded = Math.ceil(lines.shapes[line].length / options.size);
  const isArc = lines.shapes[line].totalTurn > ARC_TURN;
  const most = Math.max(
    best + slack,
    isArc ? Math.min(best + ARC_EXTRA, Math.floor(length / SHORTEST_ARC_SEGMENT)) : 0,
  );
  return { length, least: Math.max(round, Math.min(closest - slack, ungraded)), best, most };
}

/** Of several lines between the same two nodes, only the shortest may be a single segment. */
function separateTwinLines({ lines }: LineJob, ranges: CountRange[], register: EdgeRegister): void {
  const seen = new Set<number>();
  const single = [...ranges.keys()].filter((line) => ranges[line].least === 1);
  const rank = (line: number): number =>
    lines.shapes[line].edgeCount === 1 ? 0 : lines.shapes[line].length;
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
function alignRims({ lines, outlines }: LineJob): void {
  const { shapes, spacings } = lines;
  const mayTurn = (line: number): boolean => lines.isFreeLoop(line) && !spacings[line].isPinned;
  const placed = new Set<number>();
  const spread = (first: number): void => {
    placed.add(first);
    for (const queue = [first]; queue.length > 0;) {
      const line = queue.pop() as number;
      const anchor = shapes[line].pointAlong(lines.isFreeLoop(line) ? spacings[line].anchor : 0);
      for (const region of lines.regionsOfLine[line]) {
        if (!outlines[region].isRing) continue;
        for (const [{ line: rim }] of outlines[region].loops) {
          if (placed.has(rim) || !mayTurn(rim)) continue;
          spacings[rim].anchor = shapes[rim].nearestAlong(anchor);
          placed.add(rim);
          queue.push(rim);
        }
      }
    }
  };
  const rims = outlines.flatMap(({ isRing, loops }) =>
    isRing ? loops.map(([use]) => use.line) : [],
  );
  for (const rim of rims) if (!mayTurn(rim)) spread(rim);
  for (const rim of rims) if (!placed.has(rim)) spread(rim);
}

import { NONE } from '../../model/shell-mesh';
import {
  arcCosine,
  cornerCosine,
  DEGREE,
  distance,
  distanceSquared,
  misfit,
} from '../support/geometry';
import { PointGrid } from '../support/point-grid';
import { innerFixedPoints } from './inner-fixed-points';
import type { LineJob } from './line-job';

/** A segment seen under a smaller angle from every other node gets a new inner node instead. */
const APEX_COSINE = 0.57;
const GOOD_ANGLE = 33 * DEGREE;
const POOR_ANGLE = 30.2 * DEGREE;
const POOR_COST = 0.02;
const EVENNESS_WEIGHT = 0.02;
/** As shares of the segment on that side. */
const MOVES = [0.3, -0.3, 0.15, -0.15, 0.05, -0.05];
const SWEEPS = 12;

/** A segment, and in each of its regions the nodes that could be its triangle's apex. */
interface Segment {
  a: number;
  b: number;
  length: number;
  apexes: number[][];
}

/** A line node that may move. */
interface Slider {
  node: number;
  line: number;
  along: number;
  behind: Segment;
  ahead: Segment;
}

/**
 * Slides line nodes beside narrow places until they face the middles of the segments opposite.
 * Triangles across a strip can then be twice as long for the same smallest angle.
 */
export function staggerNodes(job: LineJob): void {
  const { lines } = job;
  const { xyz, segmentsOfLine } = findSegments(job);
  const watchers = new Map<number, Set<Segment>>();
  for (const segment of segmentsOfLine.flat()) {
    for (const node of [segment.a, segment.b, ...segment.apexes.flat()]) {
      watchers.set(node, (watchers.get(node) ?? new Set<Segment>()).add(segment));
    }
  }
  const slidersOfLine = segmentsOfLine.map((segments, line) =>
    lines.divisions[line].stations.map((station, at): Slider | undefined => {
      const { hasEnds, isPinned } = lines.spacings[line];
      if (
        (hasEnds && (at === 0 || at === segments.length)) ||
        (isPinned && Number.isInteger(station))
      )
        return undefined;
      const behind = segments[(at + segments.length - 1) % segments.length];
      return {
        node: behind.b,
        line,
        along: lines.shapes[line].alongAt(station),
        behind,
        ahead: segments[at],
      };
    }),
  );

  const slide = (slider: Slider): boolean => {
    const watching = [...(watchers.get(slider.node) as Set<Segment>)];
    const shapeCost = (): number =>
      watching.reduce((sum, segment) => sum + triangleCost(xyz, segment), 0);
    const cost = (): number =>
      shapeCost() + unevenness(xyz, slider.behind) + unevenness(xyz, slider.ahead);
    if (shapeCost() === 0) return false;
    const start = slider.along;
    const [behind, ahead] = [slider.behind, slider.ahead].map(({ a, b }) => distance(xyz, a, b));
    let least = cost();
    for (const move of MOVES) {
      const along = start + move * (move > 0 ? ahead : behind);
      xyz.set(lines.shapes[slider.line].pointAlong(along), 3 * slider.node);
      const moved = cost();
      if (moved < least - 1e-6) [least, slider.along] = [moved, along];
    }
    xyz.set(lines.shapes[slider.line].pointAlong(slider.along), 3 * slider.node);
    return slider.along !== start;
  };

  const changed = new Set<number>();
  let sliders = slidersOfLine.flat().filter((slider) => slider !== undefined);
  sliders = sliders.filter(({ node }) =>
    [...(watchers.get(node) as Set<Segment>)].some(({ apexes }) => apexes.length > 0),
  );
  for (let sweep = 0, moved = true; moved && sweep < SWEEPS; sweep++) {
    moved = false;
    for (const slider of sliders) {
      if (!slide(slider)) continue;
      moved = true;
      changed.add(slider.line);
    }
  }
  for (const line of changed) {
    const stations = slidersOfLine[line].map((slider, at) =>
      slider ? lines.shapes[line].stationAt(slider.along) : lines.divisions[line].stations[at],
    );
    lines.divideAt(
      line,
      stations.sort((a, b) => a - b),
    );
  }
}

function unevenness(xyz: Float64Array, { a, b, length }: Segment): number {
  return EVENNESS_WEIGHT * misfit(distance(xyz, a, b) / length);
}

function triangleCost(xyz: Float64Array, { a, b, apexes }: Segment): number {
  let cost = 0;
  for (const candidates of apexes) {
    let apex = NONE;
    let widest = APEX_COSINE;
    for (const node of candidates) {
      const cosine = cornerCosine(xyz, node, a, b);
      if (cosine >= widest) continue;
      apex = node;
      widest = cosine;
    }
    if (apex === NONE) continue;
    const sharpest = arcCosine(
      Math.max(cornerCosine(xyz, a, b, apex), cornerCosine(xyz, b, a, apex)),
    );
    if (sharpest < GOOD_ANGLE)
      cost += (GOOD_ANGLE - sharpest) ** 2 + (sharpest < POOR_ANGLE ? POOR_COST : 0);
  }
  return cost;
}

/** Numbers the line nodes and inner fixed nodes from 0, and lists each line's segments on them. */
function findSegments(job: LineJob): { xyz: Float64Array; segmentsOfLine: Segment[][] } {
  const { lines, outlines, options } = job;
  const coordinates: number[] = [];
  const numbers = new Map<number, number>();
  const nodesOfLine = lines.divisions.map(({ nodes, stations }, line) =>
    nodes.map((node, at) => {
      if (!numbers.has(node))
        numbers.set(node, coordinates.push(...lines.shapes[line].pointAt(stations[at])) / 3 - 1);
      return numbers.get(node) as number;
    }),
  );
  const innerNodes = outlines.map((_, region) =>
    innerFixedPoints(job, region).map((point) => coordinates.push(...point) / 3 - 1),
  );
  const xyz = Float64Array.from(coordinates);
  const segmentsOfLine = nodesOfLine.map((nodes, line) =>
    nodes.slice(0, lines.segmentCount(line)).map((a, at): Segment => {
      const b = nodes[(at + 1) % nodes.length];
      return { a, b, length: distance(xyz, a, b), apexes: [] };
    }),
  );
  outlines.forEach(({ loops }, region) => {
    const own = [...new Set(loops.flat().map((use) => use.line))];
    const nodes = [
      ...new Set([...own.flatMap((line) => nodesOfLine[line]), ...innerNodes[region]]),
    ];
    const grid = new PointGrid(options.size, nodes.length);
    nodes.forEach((node, at) => grid.add(at, xyz[3 * node], xyz[3 * node + 1], xyz[3 * node + 2]));
    for (const { a, b, length, apexes } of own.flatMap((line) => segmentsOfLine[line])) {
      if (length > 2 * options.size) continue;
      const count = grid.collect(xyz[3 * a], xyz[3 * a + 1], xyz[3 * a + 2], 1.5 * length);
      const near = [...new Set(grid.found.subarray(0, count))]
        .map((at) => nodes[at])
        .filter(
          (node) =>
            node !== a &&
            node !== b &&
            distanceSquared(xyz, node, a) + distanceSquared(xyz, node, b) < 2.2 * length ** 2 &&
            cornerCosine(xyz, node, a, b) < 0.97,
        );
      if (near.length > 0) apexes.push(near);
    }
  });
  return { xyz, segmentsOfLine };
}

import { arcCosine, cornerCosine, distance, norm } from '../support/geometry';

export type Point = [number, number, number];

/** A station this close to an old node, as a share of the old edge, is put on the node. */
const SNAP = 1e-6;

/** The old shape of a line. A "station" is a place on it: old edge number plus fraction. */
export class Polyline {
  readonly length: number;
  readonly edgeCount: number;
  private readonly reached: number[] = [0];

  constructor(
    private readonly xyz: Float64Array,
    readonly nodes: Int32Array,
  ) {
    this.edgeCount = nodes.length - 1;
    for (let edge = 0; edge < this.edgeCount; edge++) {
      this.reached.push(this.reached[edge] + distance(xyz, nodes[edge], nodes[edge + 1]));
    }
    this.length = this.reached[this.edgeCount];
  }

  get isLoop(): boolean {
    return this.nodes[0] === this.nodes[this.edgeCount];
  }

  /** The station at a distance from the start. */
  stationAt(along: number): number {
    const { reached } = this;
    let low = 0;
    for (let high = this.edgeCount; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (reached[middle] <= along) low = middle;
      else high = middle;
    }
    const fraction = (along - reached[low]) / (reached[low + 1] - reached[low] || 1);
    return low + (fraction < SNAP ? 0 : fraction > 1 - SNAP ? 1 : fraction);
  }

  pointAt(station: number): Point {
    const edge = Math.min(Math.floor(station), this.edgeCount - 1);
    const fraction = station - edge;
    const { xyz } = this;
    const a = 3 * this.nodes[edge];
    const b = 3 * this.nodes[edge + 1];
    return [
      xyz[a] + fraction * (xyz[b] - xyz[a]),
      xyz[a + 1] + fraction * (xyz[b + 1] - xyz[a + 1]),
      xyz[a + 2] + fraction * (xyz[b + 2] - xyz[a + 2]),
    ];
  }

  /** The distance from the start to the place nearest a point. */
  nearestAlong(point: Point): number {
    let [best, bestAlong] = [Infinity, 0];
    for (let edge = 0; edge < this.edgeCount; edge++) {
      const { share, away } = footOnSegment(point, this.pointAt(edge), this.pointAt(edge + 1));
      if (away >= best) continue;
      best = away;
      bestAlong = this.reached[edge] + share * (this.reached[edge + 1] - this.reached[edge]);
    }
    return bestAlong;
  }

  /** The sum of the turns at the inner nodes (at all nodes of a loop), in radians. */
  totalTurn(): number {
    const { nodes, edgeCount } = this;
    let turn = 0;
    for (let at = this.isLoop ? 0 : 1; at < edgeCount; at++) {
      const before = nodes[(at + edgeCount - 1) % edgeCount];
      turn += arcCosine(-cornerCosine(this.xyz, nodes[at], before, nodes[at + 1]));
    }
    return turn;
  }

  /** How far the old nodes between two stations lie from the chord. A loop's may wrap round. */
  sagitta(from: number, to: number): number {
    const [start, end] = [this.pointAt(from), this.pointAt(to)];
    const last = to > from ? to : to + this.edgeCount;
    let most = 0;
    for (let at = Math.floor(from) + 1; at < last; at++) {
      most = Math.max(most, footOnSegment(this.pointAt(at % this.edgeCount), start, end).away);
    }
    return most;
  }
}

/** Where on a segment a point is nearest, from 0 to 1, and how far away it is. */
export function footOnSegment(point: Point, a: Point, b: Point): { share: number; away: number } {
  const x = b[0] - a[0];
  const y = b[1] - a[1];
  const z = b[2] - a[2];
  const px = point[0] - a[0];
  const py = point[1] - a[1];
  const pz = point[2] - a[2];
  const share = Math.max(0, Math.min(1, (px * x + py * y + pz * z) / (x * x + y * y + z * z || 1)));
  return { share, away: norm(px - share * x, py - share * y, pz - share * z) };
}

import type { Layout } from '../layout/layout';
import { sideEnd } from '../layout/sides';
import { NONE } from '../model/shell-mesh';
import type { Surface } from '../model/surface';
import { edgeKey, EdgeRegister } from './edge-register';
import { divideLines } from './lines/divide-lines';
import { DividedLines } from './lines/divided-lines';
import { traceOutlines, type Outline } from './lines/outline';
import { RegionMesher, type Attempt } from './mesh-region';
import type { LostRegion, MeshOptions, MeshProgress, NewMesh } from './new-mesh';
import { NodePool } from './node-pool';
import { PatchBuilder } from './patch/build-patch';
import { joinResults, keepFaces, partialMesh, type RegionResult } from './region-result';

/** What is changed after each failure of a region, before it is lost. */
const REMEDIES: { size: number; lines?: 'finer' | 'old' }[] = [
  { size: 0.9 },
  { size: 0.8, lines: 'finer' },
  { size: 0.65, lines: 'finer' },
  { size: 0.5, lines: 'finer' },
  { size: 0.7, lines: 'old' },
  { size: 0.35 },
];

/** Gives the active area a new mesh on the same surface. Every region is checked, or lost. */
export function remesh(
  surface: Surface,
  layout: Layout,
  options: MeshOptions,
  progress?: MeshProgress,
): NewMesh {
  progress?.('divide lines', 0);
  return new Remeshing(surface, layout, options).run(progress);
}

class Remeshing {
  private readonly outlines: Outline[];
  private readonly pool: NodePool;
  private readonly lines: DividedLines;
  private readonly register: EdgeRegister;
  private readonly mesher: RegionMesher;
  private readonly results: RegionResult[] = [];
  private readonly lost: LostRegion[] = [];
  /** Regions yet to be meshed; one comes back when a neighbour's failure changes their line. */
  private readonly waiting: Set<number>;
  private readonly failures: Uint8Array;

  constructor(
    private readonly surface: Surface,
    private readonly layout: Layout,
    private readonly options: MeshOptions,
  ) {
    this.outlines = traceOutlines(surface, layout);
    this.pool = new NodePool(surface.xyz.length / 3);
    this.lines = new DividedLines(surface, layout, this.outlines, this.pool);
    this.register = new EdgeRegister(surface, layout);
    divideLines(this.lines, this.outlines, this.register, options);
    this.lines.shapes.forEach((_, line) => this.registerLine(line));
    const patches = new PatchBuilder(surface, layout, this.lines, options.size);
    this.mesher = new RegionMesher(patches, this.lines, this.register, options);
    this.waiting = new Set(this.outlines.keys());
    this.failures = new Uint8Array(this.outlines.length);
  }

  run(progress?: MeshProgress): NewMesh {
    const { regionStarts, regionShells } = this.layout;
    for (const region of this.waiting) {
      if (!this.results[region])
        progress?.('mesh regions', regionStarts[region] / regionShells.length);
      if (this.results[region]?.method !== 'lost') this.meshOrLose(region);
      this.waiting.delete(region);
    }
    return {
      ...joinResults(this.results, this.pool),
      lost: this.lost.sort((a, b) => a.region - b.region),
      lineSegments: Int32Array.from(this.lines.shapes, (_, line) => this.lines.segmentCount(line)),
      regionMethods: this.results.map((result) => result.method),
    };
  }

  private meshOrLose(region: number): void {
    const { failures, options } = this;
    this.register.claim(region, []);
    let first: Attempt | undefined;
    for (;;) {
      const size = REMEDIES[failures[region] - 1]?.size ?? 1;
      const attempt = this.mesher.mesh(region, this.outlines[region], size);
      if (attempt.faces && !attempt.fault) {
        this.register.claim(region, attempt.fixedEdges);
        this.results[region] = keepFaces(attempt.faces, attempt, this.pool, options.size);
        return;
      }
      first ??= attempt;
      if (failures[region] === REMEDIES.length) return this.lose(region, first);
      const remedy = REMEDIES[failures[region]++];
      const own = this.outlines[region].loops.flat().map((use) => use.line);
      if (remedy.lines === 'old') this.redivide(own, (line) => this.lines.freeze(line));
      else if (remedy.lines || attempt.tightLines.length > 0) {
        const finer = (line: number): void =>
          this.lines.divide(line, Math.ceil(1.4 * this.lines.segmentCount(line)));
        this.redivide(attempt.tightLines.length > 0 ? attempt.tightLines : own, finer);
      }
    }
  }

  private redivide(lines: number[], divide: (line: number) => void): void {
    for (const line of new Set(lines)) {
      if (this.lines.isFrozen(line)) continue;
      divide(line);
      this.registerLine(line);
      for (const region of this.lines.regionsOfLine[line]) this.requeue(region);
    }
  }

  private requeue(region: number): void {
    if (this.results[region]?.method !== 'lost') this.register.claim(region, []);
    this.waiting.add(region);
  }

  private registerLine(line: number): void {
    const { nodes } = this.lines.divisions[line];
    const keys: number[] = [];
    for (let at = 0; at < this.lines.segmentCount(line); at++) {
      keys.push(edgeKey(nodes[at], nodes[(at + 1) % nodes.length]));
    }
    this.register.claim(this.outlines.length + line, keys);
  }

  /** By now the region's lines have their old nodes, so its old shells fit their new neighbours. */
  private lose(region: number, attempt: Attempt): void {
    const { corners } = this.surface;
    const { regionShells, regionStarts, sideTwins } = this.layout;
    const keys: number[] = [];
    for (const shell of regionShells.subarray(regionStarts[region], regionStarts[region + 1])) {
      for (let side = 4 * shell; side < 4 * shell + 4; side++) {
        if (sideTwins[side] !== NONE) keys.push(edgeKey(corners[side], sideEnd(corners, side)));
      }
    }
    this.register.claim(region, keys);
    this.results[region] = {
      method: 'lost',
      corners: new Int32Array(0),
      sources: new Int32Array(0),
    };
    this.lost.push({
      region,
      reason: attempt.fault ?? '',
      partial: partialMesh(attempt, this.options.size),
    });
  }
}

import { NONE } from '../../model/shell-mesh';
import { nextEdge, Role, type TriMesh } from '../patch/tri-mesh';
import { flipAllEdges, flipEdges } from './flip-edges';
import { VertexRemover } from './vertex-remover';

/** Each round asks less of the new triangles' agreement with the surface. */
const FACING_BY_ROUND = [0.7, 0.5, 0.3, 0.1];
const MAX_PASSES = 60;

/**
 * Leaves only new and fixed vertices, in a Delaunay triangulation. An old inner vertex that cannot
 * go becomes a node. Gives the border vertices that are stuck: their lines need more segments.
 */
export function removeOldVertices(mesh: TriMesh): number[] {
  const remover = new VertexRemover(mesh);
  let old = oldVertices(mesh);
  for (const leastFacing of FACING_BY_ROUND) {
    old = removeInPasses(mesh, remover, old, leastFacing);
    if (old.length === 0) break;
    flipEdges(
      mesh,
      old.flatMap((vertex) => edgesRound(mesh, vertex)),
    );
  }
  // What holds a border vertex now is a new point between it and the chord.
  for (let round = 0; round < 3 && old.length > 0; round++) {
    for (const vertex of old) {
      if (mesh.lines[vertex] === NONE) continue;
      for (const edge of edgesRound(mesh, vertex)) {
        if (mesh.roles[mesh.from[edge]] === Role.Free) mesh.roles[mesh.from[edge]] = Role.Old;
      }
    }
    old = oldVertices(mesh);
    flipAllEdges(mesh);
    old = removeInPasses(mesh, remover, old, 0.1);
  }
  mesh.compact();
  flipAllEdges(mesh);
  for (const vertex of old) if (mesh.lines[vertex] === NONE) mesh.roles[vertex] = Role.Free;
  return old.filter((vertex) => mesh.lines[vertex] !== NONE);
}

function oldVertices(mesh: TriMesh): number[] {
  const old: number[] = [];
  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
    if (mesh.roles[vertex] === Role.Old) old.push(vertex);
  }
  return old;
}

/** No two neighbours go in one pass, so the mesh thins evenly and rings stay small. */
function removeInPasses(
  mesh: TriMesh,
  remover: VertexRemover,
  old: number[],
  leastFacing: number,
): number[] {
  const heldInPass = new Uint8Array(mesh.vertexCount);
  const { ring } = remover;
  for (let pass = 1, progress = true; progress && pass <= MAX_PASSES; pass++) {
    let left = 0;
    for (let at = 0; at < old.length; at++) {
      const vertex = old[at];
      if (heldInPass[vertex] === pass || !remover.remove(vertex, leastFacing)) old[left++] = vertex;
      else for (let place = 0; place < remover.ringSize; place++) heldInPass[ring[place]] = pass;
    }
    progress = left < old.length;
    old.length = left;
  }
  return old;
}

/** The spokes of a vertex and the rim round it. */
function edgesRound(mesh: TriMesh, vertex: number): number[] {
  const edges: number[] = [];
  const first = mesh.firstEdge(vertex);
  for (let edge = first; edge !== NONE; edge = mesh.turn(edge, first))
    edges.push(edge, nextEdge(edge));
  return edges;
}

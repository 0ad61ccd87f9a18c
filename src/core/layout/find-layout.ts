import { cornerCount, NONE } from '../model/shell-mesh';
import { Area, type Surface } from '../model/surface';
import { classifyEdges } from './classify-edges';
import type { Layout, LayoutAngles } from './layout';
import { traceLines } from './trace-lines';

/** Finds the lines of the active area, the nodes that they fix and the regions between them. */
export function findLayout(surface: Surface, angles: LayoutAngles): Layout {
  const edges = classifyEdges(surface, angles.faceAngle);
  const { lineOfEdge, ...lines } = traceLines(surface, edges, angles.edgeAngle);
  const sideLines = edges.sideEdges;
  for (let side = 0; side < sideLines.length; side++) {
    if (sideLines[side] !== NONE) sideLines[side] = lineOfEdge[sideLines[side]];
  }
  return {
    ...lines,
    ...floodRegions(surface, edges.sideTwins),
    sideLines,
    sideTwins: edges.sideTwins,
    opposedEdgeCount: edges.opposedEdgeCount,
  };
}

function floodRegions(
  { corners, areas }: Surface,
  sideTwins: Int32Array,
): Pick<Layout, 'regionOfShell' | 'regionStarts' | 'regionShells'> {
  const regionOfShell = new Int32Array(areas.length).fill(NONE);
  const regionShells = new Int32Array(areas.length);
  const starts = [0];
  let filled = 0;
  for (let seed = 0; seed < areas.length; seed++) {
    if (areas[seed] !== Area.Active || regionOfShell[seed] !== NONE) continue;
    const region = starts.length - 1;
    regionOfShell[seed] = region;
    regionShells[filled++] = seed;
    for (let at = starts[region]; at < filled; at++) {
      const shell = regionShells[at];
      for (let corner = cornerCount(corners, shell) - 1; corner >= 0; corner--) {
        const twin = sideTwins[4 * shell + corner];
        if (twin === NONE || regionOfShell[twin >> 2] !== NONE) continue;
        regionOfShell[twin >> 2] = region;
        regionShells[filled++] = twin >> 2;
      }
    }
    starts.push(filled);
  }
  return {
    regionOfShell,
    regionStarts: Int32Array.from(starts),
    regionShells: regionShells.subarray(0, filled),
  };
}

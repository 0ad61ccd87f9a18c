import type { ReactElement } from 'react';
import { useView } from '../store/view';
import { lookFrom } from '../tools/framing';
import { axesOf, DIRECTIONS, type Direction } from './camera';

const HALF_SIDE = 21;
const FACES = ['+X', '-X', '+Y', '-Y', '+Z', '-Z'] as const;

/** A cube that turns with the model. Its faces are ordinary buttons. */
export function ViewCube(): ReactElement {
  const yaw = useView(({ camera }) => camera.yaw);
  const pitch = useView(({ camera }) => camera.pitch);
  const eye = axesOf({ yaw, pitch });

  // A face's own right, down and outward directions, as seen on the screen.
  const placed = (face: Direction): { transform: string; filter: string } => {
    const { right, up, back } = axesOf(face);
    const [x, y, z] = [right, up.negate(), back].map((axis) => [
      axis.dot(eye.right),
      -axis.dot(eye.up),
      axis.dot(eye.back),
    ]);
    const matrix = [...x, 0, ...y, 0, ...z, 0, ...z.map((part) => HALF_SIDE * part), 1];
    return {
      transform: `matrix3d(${matrix.map((value) => value.toFixed(5)).join()})`,
      filter: `brightness(${0.93 + 0.05 * z[2] - 0.05 * z[1]})`,
    };
  };

  return (
    <div className="view-cube" role="group" aria-label="View cube">
      {FACES.map((face) => (
        <button
          key={face}
          style={placed(DIRECTIONS[face])}
          aria-label={`Look from ${face}`}
          title={`Look from ${face}`}
          onClick={() => lookFrom(DIRECTIONS[face])}
        >
          {face.replace('-', '−')}
        </button>
      ))}
    </div>
  );
}

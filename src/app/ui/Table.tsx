import type { ReactElement, ReactNode } from 'react';

interface Props {
  head: string[];
  /** The first cell of a row is its heading. */
  rows: ReactNode[][];
}

export function Table({ head, rows }: Props): ReactElement {
  return (
    <table className="table">
      <thead>
        <tr>
          {head.map((name, column) => (
            <th key={column} scope="col">
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, ...cells], row) => (
          <tr key={row}>
            <th scope="row">{name}</th>
            {cells.map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

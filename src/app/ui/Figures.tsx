import type { ReactElement } from 'react';

/** Headline figures under their names, three to a row. */
export function Figures({ values }: { values: Record<string, string> }): ReactElement {
  return (
    <dl className="figures">
      {Object.entries(values).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

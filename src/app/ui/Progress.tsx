import type { ReactElement } from 'react';

export function Progress({ label, done }: { label: string; done: number }): ReactElement {
  const percent = Math.round(100 * done);
  return (
    <div className="progress" role="progressbar" aria-label={label} aria-valuenow={percent}>
      <div style={{ width: `${Math.max(percent, 2)}%` }} />
    </div>
  );
}

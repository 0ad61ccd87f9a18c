import type { ReactElement } from 'react';

export function Swatch({ colour, hatched }: { colour: string; hatched?: boolean }): ReactElement {
  return (
    <i className={hatched ? 'swatch hatched' : 'swatch'} style={{ backgroundColor: colour }} />
  );
}

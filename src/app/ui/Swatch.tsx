import type { ReactElement } from 'react';
import type { Fill } from '../viewport/palette';

export function Swatch({ colour, pattern }: Omit<Fill, 'label'>): ReactElement {
  return <i className={`swatch ${pattern ?? ''}`} style={{ backgroundColor: colour }} />;
}

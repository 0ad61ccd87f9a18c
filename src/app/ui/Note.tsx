import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';

export type Tone = 'info' | 'warning' | 'error';

export const TONE_ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

export function Note({ tone, children }: { tone: Tone; children: ReactNode }): ReactElement {
  const Icon = TONE_ICONS[tone];
  return (
    <div className={`note ${tone}`}>
      <Icon />
      <div className="grow">{children}</div>
    </div>
  );
}

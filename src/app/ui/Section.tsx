import type { ReactElement, ReactNode } from 'react';

interface Props {
  title: string;
  /** Stands at the right end of the heading's row. */
  aside?: ReactNode;
  className?: string;
  children?: ReactNode;
}

export function Section({ title, aside, className = '', children }: Props): ReactElement {
  return (
    <section className={`section ${className}`} aria-label={title}>
      <header className="row">
        <h2 className="grow">{title}</h2>
        {aside}
      </header>
      {children}
    </section>
  );
}

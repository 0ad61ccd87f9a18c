import { Search } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';

export function SearchField({ className = '', ...rest }: ComponentProps<'input'>): ReactElement {
  return (
    <span className={`search ${className}`}>
      <Search />
      <input className="field" type="search" spellCheck={false} autoComplete="off" {...rest} />
    </span>
  );
}

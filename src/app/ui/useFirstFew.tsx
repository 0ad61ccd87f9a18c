import { useState, type ReactNode } from 'react';
import { formatCount } from './format';

const GROWTH = 5;

/** The first few of a list that may have thousands of items, and a button that shows more. */
export function useFirstFew<Item>(items: Item[], few: number): [Item[], ReactNode] {
  const [limit, setLimit] = useState(few);
  const more = items.length > limit && (
    <button className="link" onClick={() => setLimit(GROWTH * limit)}>
      Show more ({formatCount(items.length - limit)} left)
    </button>
  );
  return [items.slice(0, limit), more];
}

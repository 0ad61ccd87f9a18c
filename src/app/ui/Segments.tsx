import type { ReactElement } from 'react';

interface Props<Value> {
  label: string;
  options: readonly { value: NoInfer<Value>; label: string; title?: string; disabled?: boolean }[];
  value: Value;
  onChange: (value: Value) => void;
}

/** A choice of one among a few. */
export function Segments<Value>({ label, options, value, onChange }: Props<Value>): ReactElement {
  return (
    <div className="segments" role="group" aria-label={label}>
      {options.map((option) => (
        <button
          key={option.label}
          aria-pressed={option.value === value}
          title={option.title}
          disabled={option.disabled}
          onClick={() => onChange(option.value)}
        >
          {option.label}
        </button>
      ))}
    </div>
  );
}

import { X } from 'lucide-react';
import { useEffect, useRef, type CSSProperties, type ReactElement, type ReactNode } from 'react';
import { IconButton } from './IconButton';

interface Props {
  title: string;
  width?: number;
  onClose: () => void;
  children: ReactNode;
}

export function Dialog({ title, width = 440, onClose, children }: Props): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      className="floating"
      aria-label={title}
      style={{ '--width': `${width}px` } as CSSProperties}
      onClose={onClose}
      onClick={(event) => event.target === dialog.current && dialog.current.close()}
    >
      <div className="stack">
        <header className="row">
          <h2 className="grow">{title}</h2>
          <IconButton icon={X} label="Close" onClick={() => dialog.current?.close()} />
        </header>
        {children}
      </div>
    </dialog>
  );
}

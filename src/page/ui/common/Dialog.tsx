import { useEffect, useRef, type ReactNode } from 'react';
import { showDialog, useView } from '../../state/view.ts';

interface Props {
  title: string;
  className?: string;
  onClose?: () => void;
  children: ReactNode;
}

export function Dialog({ title, className, onClose = () => showDialog(undefined), children }: Props): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  const message = useView((view) => view.message);
  useEffect(() => {
    const dialog = ref.current;
    const opener = document.activeElement;
    useView.setState({ message: undefined });
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('[data-autofocus]')?.focus();
    return () => {
      dialog?.close();
      if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
    };
  }, []);
  return (
    <dialog
      ref={ref}
      className={className}
      aria-label={title}
      onCancel={onClose}
      onPointerDown={(event) => event.target === ref.current && onClose()}
    >
      <div className="dialog">
        <div className="dialog-title">
          <h2>{title}</h2>
          <button className="icon" aria-label="Close" onClick={onClose}>
            ×
          </button>
        </div>
        {message && (
          <p role="alert" className={message.isError ? 'problem' : 'muted'}>
            {message.text}
          </p>
        )}
        {children}
      </div>
    </dialog>
  );
}

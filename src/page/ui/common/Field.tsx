import { useState, type InputHTMLAttributes, type ReactNode } from 'react';
import { showError, useView } from '../../state/view.ts';

interface Props extends Omit<InputHTMLAttributes<HTMLInputElement>, 'value'> {
  value: string;
  /** Throws if the text will not do. */
  onCommit: (text: string) => void;
}

/** A text field that takes effect on Enter or on leaving it. Text that is refused stays, with the reason. */
export function Field({ value, onCommit, ...input }: Props): ReactNode {
  const [draft, setDraft] = useState<{ text: string; over: string; refused?: boolean }>();
  const current = draft?.over === value ? draft : undefined;
  const commit = (): void => {
    if (!current || current.refused) return;
    try {
      onCommit(current.text);
      setDraft(undefined);
      if (useView.getState().message?.isError) useView.setState({ message: undefined });
    } catch (error) {
      setDraft({ ...current, refused: true });
      showError(error);
    }
  };
  return (
    <input
      type="text"
      spellCheck={false}
      autoComplete="off"
      {...input}
      value={current?.text ?? value}
      aria-invalid={current?.refused}
      onChange={(event) => setDraft({ text: event.target.value, over: value })}
      onFocus={(event) => event.target.select()}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === 'Enter') commit();
        if (event.key === 'Escape') setDraft(undefined);
      }}
    />
  );
}

interface NumberProps extends Omit<Props, 'value' | 'onCommit'> {
  value: number | undefined;
  /** Empty text gives undefined. */
  onCommit: (value: number | undefined) => void;
  whole?: boolean;
}

/** As in "1,5". Before three digits a comma may part the thousands, so that is refused. */
const DECIMAL_COMMA = /,(?=\d{1,2}$)/;

export function NumberField({ value, onCommit, whole = false, ...input }: NumberProps): ReactNode {
  const commit = (text: string): void => {
    const number = Number(text.trim().replace(DECIMAL_COMMA, '.'));
    const isInRange = number >= 0 && number < 2 ** 32;
    if (!isInRange || (whole && !Number.isInteger(number)))
      throw new Error(`"${text}" is not a ${whole ? 'whole ' : ''}number of 0 or more.`);
    onCommit(text.trim() ? number : undefined);
  };
  return (
    <Field
      inputMode="decimal"
      className="narrow"
      {...input}
      value={value === undefined ? '' : String(value)}
      onCommit={commit}
    />
  );
}

import { useEffect, useId, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { formatCount, matchesQuery } from '../../../workspace/index.ts';

export interface Choice {
  label: string;
  detail?: string;
  /** More words that find it. */
  keywords?: string;
  choose(): void;
}

interface Props<Item extends Choice> {
  label: string;
  choices: readonly Item[];
  placeholder?: string;
  /** More choices are on their way. */
  isLoading?: boolean;
  /** The choices that a query finds, the best first. */
  find?: (choices: readonly Item[], query: string) => Item[];
  /** Shown in place of the list while nothing is typed. The down arrow goes to the first button in its `data-choices`. */
  whenEmpty?: ReactNode;
  /** Shown beside the list, for the choice that Enter would take. */
  preview?: (choice: Item) => ReactNode;
}

/** Nobody reads further, and each row slows the typing down. */
const MOST_SHOWN = 80;

function findByLabel<Item extends Choice>(choices: readonly Item[], query: string): Item[] {
  const wanted = query.trim().toLowerCase();
  const closeness = (choice: Choice): number => {
    const label = choice.label.toLowerCase();
    if (label === wanted) return 2;
    return label.startsWith(wanted) ? 1 : 0;
  };
  return choices
    .filter((choice) => matchesQuery(`${choice.label} ${choice.detail ?? ''} ${choice.keywords ?? ''}`, query))
    .sort((a, b) => closeness(b) - closeness(a));
}

function enterChoices(event: KeyboardEvent): void {
  if (event.key !== 'ArrowDown') return;
  event.preventDefault();
  event.currentTarget.parentElement?.querySelector<HTMLElement>('[data-choices] button')?.focus();
}

/** A search field over a list, driven by the arrow keys and Enter. */
export function Chooser<Item extends Choice>({
  label,
  choices,
  placeholder,
  isLoading = false,
  find = findByLabel,
  whenEmpty,
  preview,
}: Props<Item>): ReactNode {
  const id = useId();
  const [query, setQuery] = useState('');
  const [active, setActive] = useState(0);
  const isBrowsing = whenEmpty !== undefined && !query.trim();
  const matches = useMemo(() => (isBrowsing ? [] : find(choices, query)), [choices, find, isBrowsing, query]);
  const shown = matches.slice(0, MOST_SHOWN);
  useEffect(() => {
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' });
  }, [id, active]);
  // A quick typist presses Enter before the match has arrived.
  const enteredEarly = useRef(false);
  useEffect(() => {
    if (isLoading || !enteredEarly.current) return;
    enteredEarly.current = false;
    matches.at(0)?.choose();
  }, [isLoading, matches]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step && event.key !== 'Enter') return;
    event.preventDefault();
    if (step) setActive((active + step + shown.length) % (shown.length || 1));
    else if (isLoading && !shown.length) enteredEarly.current = true;
    else shown.at(active)?.choose();
  };
  return (
    <div className="chooser">
      <input
        role="combobox"
        aria-label={label}
        aria-expanded={shown.length > 0}
        aria-controls={id}
        aria-activedescendant={shown[active] && `${id}-${active}`}
        data-autofocus
        placeholder={placeholder}
        spellCheck={false}
        value={query}
        onChange={(event) => {
          setQuery(event.target.value);
          setActive(0);
          enteredEarly.current = false;
        }}
        onKeyDown={isBrowsing ? enterChoices : onKeyDown}
      />
      <ul id={id} role="listbox" aria-label={`${label}: matches`} hidden={!shown.length}>
        {shown.map((choice, i) => (
          <li key={i} id={`${id}-${i}`} role="option" aria-selected={i === active} onClick={() => choice.choose()}>
            <span>{choice.label}</span> <span className="muted">{choice.detail}</span>
          </li>
        ))}
      </ul>
      {isBrowsing && whenEmpty}
      {shown[active] && preview?.(shown[active])}
      {!shown.length && !isLoading && !isBrowsing && (
        <p className="muted">
          {choices.length ? 'Nothing matches. Try fewer words.' : 'There is nothing to choose from.'}
        </p>
      )}
      {matches.length > shown.length && (
        <p className="muted">{formatCount(matches.length - shown.length)} more: type to narrow the list.</p>
      )}
    </div>
  );
}

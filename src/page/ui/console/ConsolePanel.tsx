import { useEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { create } from 'zustand';
import type { Answer } from '../../../console/index.ts';
import { askToChange, sayingIfDropped } from '../../state/asking.ts';
import { insistOnOpen, takeTicket } from '../../state/tickets.ts';
import { editFields } from '../../state/document.ts';
import { showError } from '../../state/view.ts';
import { listOf } from '../../../workspace/index.ts';
import { useNodeNames } from '../common/hooks.ts';
import { complete } from './completion.ts';

interface Output {
  text: string;
  kind: 'input' | 'answer' | 'error';
}

/** The whole log is in the page, so a longer one would slow the typing down. */
const MOST_ENTRIES = 300;
const MOST_CHARACTERS = 60_000;
const MOST_CANDIDATES = 40;
const WELCOME =
  'Type API calls (get 1 mydev SRC DST, set 1 1000000 2000000), test client lines (echo 1 > get), or cat interconnect_summary. Tab completes; help lists all.';

/** It outlives the tab being switched away. */
const useConsole = create<{ log: Output[]; history: string[] }>(() => ({
  log: [{ text: WELCOME, kind: 'answer' }],
  history: [],
}));

function print(entries: Output[]): void {
  const cut = ({ text, kind }: Output): Output => ({
    kind,
    text:
      text.length > MOST_CHARACTERS
        ? `${text.slice(0, MOST_CHARACTERS)}\n… cut here. The command prints all of it.`
        : text,
  });
  useConsole.setState(({ log }) => ({
    log: [...log, ...entries.filter(({ text }) => text).map(cut)].slice(-MOST_ENTRIES),
  }));
}

interface Outcome {
  answers: Answer[];
  error?: string;
}

function outputsOf(script: string, { answers, error }: Outcome): Output[] {
  const outputs = answers.flatMap(({ line, text }): Output[] => [
    { text: line, kind: 'input' },
    { text, kind: 'answer' },
  ]);
  if (error && !answers.length) outputs.push({ text: script.trim().split('\n')[0], kind: 'input' });
  if (error) outputs.push({ text: error, kind: 'error' });
  return outputs;
}

/** Lines run in the order typed, each on the workspace that the one before left. */
let queue = Promise.resolve();

function run(script: string): void {
  useConsole.setState(({ history }) => ({
    history: [...history.filter((line) => line !== script), script].slice(-MOST_ENTRIES),
  }));
  const typedIn = takeTicket();
  const send = async (): Promise<Outcome> => {
    insistOnOpen(typedIn);
    return askToChange(
      (api, isRepeat) => api.runScript(script, isRepeat),
      ({ fields }) => editFields(fields),
    );
  };
  queue = queue
    .then(() => sayingIfDropped('The script', send()))
    .then((outcome) => print(outputsOf(script, outcome)))
    .catch(showError);
}

export function ConsolePanel(): ReactNode {
  const { log, history } = useConsole();
  const names = useNodeNames();
  const [text, setText] = useState('');
  const [back, setBack] = useState(0);
  const output = useRef<HTMLDivElement>(null);
  useEffect(() => {
    output.current?.scrollTo(0, output.current.scrollHeight);
  }, [log]);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && !event.shiftKey) {
      if (text.trim()) run(text);
      setText('');
      setBack(0);
    } else if (event.key === 'Tab' && !event.shiftKey && text) {
      const { line, candidates } = complete(text, names);
      if (line === text) print([{ text: listOf(candidates, MOST_CANDIDATES), kind: 'answer' }]);
      setText(line);
    } else if ((event.key === 'ArrowUp' || event.key === 'ArrowDown') && (back || !text.includes('\n'))) {
      const next = Math.min(Math.max(back + (event.key === 'ArrowUp' ? 1 : -1), 0), history.length);
      setBack(next);
      setText(next ? history[history.length - next] : '');
    } else return;
    event.preventDefault();
  };
  return (
    <div className="console stack">
      <div ref={output} role="log" aria-label="Console output" tabIndex={0}>
        {log.map((entry, i) => (
          <pre key={i} className={entry.kind}>
            {entry.text}
          </pre>
        ))}
      </div>
      <textarea
        aria-label="Console input"
        placeholder="Type or paste lines, then press Enter"
        rows={Math.min(text.split('\n').length, 3)}
        spellCheck={false}
        autoCapitalize="off"
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={onKeyDown}
      />
    </div>
  );
}

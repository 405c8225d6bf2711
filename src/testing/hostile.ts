import { design } from './helpers.ts';

export const HOSTILE_NAMES = [
  '</script><script>globalThis.owned=1</script>',
  '<img src=x onerror="globalThis.owned=1">',
  "'; touch owned; $(touch owned) `touch owned` '",
  '=cmd|"/c calc"!A1',
  '[click](javascript:x) | **b** ![i](https://example.org/x)',
  '"]; evil [label="x\\',
  '\x1b]0;title\x07\x1b[2Jred\nsecond line',
  '__proto__',
];

/** A design in which each name, of every kind, tries to be more than text. */
export function hostileWorkspace() {
  const workspace = design([], [], { title: HOSTILE_NAMES[0] });
  const votes = {};
  HOSTILE_NAMES.forEach((name, i) => {
    workspace.providers.push({
      device: name,
      nodes: [
        { name, links: [`end${i}`], buswidth: 1 },
        { name: `end${i}`, links: [], buswidth: 1 },
      ],
    });
    workspace.paths.push({ id: `${name}/`, device: name, name, src: name, dst: `end${i}` });
    workspace.notes.push({ about: name, text: name });
    votes[`${name}/`] = { avg: 900_000, peak: 1 };
  });
  workspace.providers.shift();
  return { ...workspace, scenarios: HOSTILE_NAMES.slice(0, 5).map((name) => ({ name, votes })) };
}

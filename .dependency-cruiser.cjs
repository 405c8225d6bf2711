/** The folders of src/, from the ground up. Each may import from the rows before its own. See docs/architecture.md. */
const ROWS = [
  ['core'],
  ['workspace'],
  ['devices'],
  ['analysis', 'read'],
  ['diagnosis', 'traces'],
  ['figures', 'designs', 'boards'],
  ['export', 'open'],
  ['console', 'lessons', 'live', 'review'],
  ['page', 'command'],
];

const anyOf = (folders) => `^src/(${folders.join('|')})/`;

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

const onlyLowerRows = ROWS.flatMap((row, index) =>
  row.map((folder) =>
    forbid(
      `${folder}-imports-only-lower-rows`,
      { path: anyOf([folder]) },
      { path: '^src/', pathNot: anyOf([folder, ...ROWS.slice(0, index).flat()]) },
    ),
  ),
);

module.exports = {
  forbidden: [
    ...onlyLowerRows,
    forbid('every-folder-has-a-row', { path: '^src/[^/]+/', pathNot: anyOf(ROWS.flat()) }, {}),
    forbid(
      'other-folders-only-through-their-entry',
      { path: '^src/([^/]+)/' },
      { path: '^src/', pathNot: ['^src/$1/', '^src/[^/]+/index\\.ts$'] },
    ),
    // Loading an entry on demand would bring the whole folder.
    forbid('no-entry-on-demand', {}, { path: '^src/[^/]+/index\\.ts$', dynamic: true }),
    forbid('workers-know-no-stores', { path: '^src/page/worker/' }, { path: '^src/page/(state|ui)/' }),
    forbid('stores-know-no-react', { path: '^src/page/state/' }, { path: '^src/page/ui/' }),
    forbid(
      'formats-know-nothing-of-each-other',
      { path: '^src/read/(formats/[^/]+|common)/' },
      { path: '^src/read/', pathNot: '^src/read/($1|common)/' },
    ),
    forbid(
      'node-only-in-command-and-live',
      { path: '^src/', pathNot: anyOf(['command', 'live']) },
      { dependencyTypes: ['core'] },
    ),
    forbid('page-needs-no-node', { path: '^src/page/' }, { path: '^src/live/' }),
    forbid('core-has-no-dependencies', { path: '^src/core/' }, { path: 'node_modules' }),
    forbid('no-cycles', {}, { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
    forbid(
      'no-cycles-even-of-types',
      { path: anyOf(['read', 'traces', 'boards', 'open', 'review']) },
      { circular: true },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: ['\\.test\\.ts$', '^src/testing/'],
    tsPreCompilationDeps: true,
  },
};

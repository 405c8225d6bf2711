import { compact, type Place, type SourceFault } from '../workspace/index.ts';

export interface Finding extends SourceFault {
  /** Set where the finding depends on the votes, and the workspace has several scenarios. */
  scenario?: string;
}

type Severity = Finding['severity'];

/** What a check says of one fault. Its rule adds the id, and the severity unless the report has one. */
export interface Report extends Omit<SourceFault, 'rule' | 'severity'> {
  severity?: Severity;
}

export interface RuleInfo {
  id: string;
  severity: Severity;
  /** What a report may have instead. */
  otherSeverities?: readonly Severity[];
  /** For people: what it finds, and why that matters. */
  explanation: string;
}

/** `Subject` is what it looks at: a model, a driver, a consumer of a device tree, a changed file, and so on. */
export interface Rule<Subject> extends RuleInfo {
  /** As the callback of `flatMap`, it gives one report or a list of them. */
  check: (subject: Subject) => Report | Report[];
}

export interface Group<Subject> {
  rules: RuleInfo[];
  run: (subject: Subject) => Finding[];
}

/** In the order of their findings. */
export type RuleList<Subject> = readonly (Rule<Subject> | Group<Subject>)[];

export function runRules<Subject>(list: RuleList<Subject>, subject: Subject): Finding[] {
  return list.flatMap((entry) => {
    if ('run' in entry) return entry.run(subject);
    const reports = [entry.check(subject)].flat();
    return reports.map((report) => ({ rule: entry.id, severity: entry.severity, ...compact(report) }));
  });
}

export const rulesIn = <Subject>(list: RuleList<Subject>): RuleInfo[] =>
  list.flatMap((entry) => ('run' in entry ? entry.rules : [entry]));

/** Rules that look at one part at a time, so that the findings about a part stay together. */
export const forEach = <Whole, Part>(
  partsOf: (whole: Whole) => readonly Part[],
  list: RuleList<Part>,
): Group<Whole> => ({
  rules: rulesIn(list),
  run: (whole) => partsOf(whole).flatMap((part) => runRules(list, part)),
});

export const placeOf = ({ file, line }: Place): Place => ({ file, line });

const SEVERITIES: Severity[] = ['error', 'warning', 'note'];

export const errorsFirst = (findings: readonly Finding[]): Finding[] =>
  findings.toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));

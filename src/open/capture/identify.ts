import {
  CODENAMES,
  compact,
  createWorkspace,
  listOf,
  plural,
  type Notice,
  type Workspace,
} from '../../workspace/index.ts';
import { fitsWell, matchSocs, referenceFor, socTitle, type Catalog } from '../../boards/index.ts';
import { preferenceFor, underRunningKernel, type Evidence } from './evidence.ts';

/** The value of `soc` that keeps the catalog out of it. */
const NO_SOC = 'none';
const MOST_GUESSES = 3;

/** Its links and its rules hold for the whole family, and tell paths and power states. All that gives a percentage is left out. */
const shapeOnly = ({ providers }: Workspace): Workspace =>
  createWorkspace({
    title: '',
    providers: providers.map(({ device, label, family, rules, nodes }) =>
      compact({
        device,
        label,
        family,
        rules,
        nodes: nodes.map(({ name, kernelName, links, tag }) => compact({ name, kernelName, links, tag })),
      }),
    ),
  });

/** The SoC that the user asked for, or else the one that the capture names by its codename. */
async function chosenSoc(catalog: Catalog, asked?: string, codename?: string): Promise<string | undefined> {
  if (asked === NO_SOC) return NO_SOC;
  if (asked) return (await catalog.driver(asked)).id;
  return codename ? (await catalog.driver(codename).catch(() => undefined))?.id : undefined;
}

/** The catalog's SoC for a capture. It lends its widths only if the user chose it, or the evidence is strong. */
export async function identify(
  catalog: Catalog,
  names: string[],
  devices: string[],
  clues: Evidence,
  asked?: string,
): Promise<Workspace> {
  const { kernel, added = [] } = await catalog.index();
  const kernels = new Map([['', kernel], ...added.map((other) => [other.name, other.kernel] as const)]);
  const { matches, isSure } = await matchSocs(catalog, names, devices, preferenceFor(clues, kernels));
  const chosen = await chosenSoc(catalog, asked, clues.codename);
  const running =
    asked && CODENAMES.has(asked) ? { ...clues, vendor: `the chip was named by its codename, ${asked}` } : clues;
  const soc = chosen ?? matches.find(fitsWell)?.soc ?? NO_SOC;
  const best = matches.find((match) => match.soc === soc);
  const evidence = best ? `: the catalog knows ${best.known} of these ${plural(best.of, 'node')}` : '';
  const told = (reference: Workspace, level: Notice['level'], text: string): Workspace => ({
    ...reference,
    origin: { ...reference.origin, matches },
    notices: [{ level, text }],
  });
  if (soc === NO_SOC)
    return told(
      createWorkspace({ title: '' }),
      'info',
      `${chosen ? 'No SoC is chosen' : 'No SoC in the catalog fits these node names'}, so widths and clock rules are unknown. Add the provider driver, or set capacities.`,
    );
  const reference = underRunningKernel(await referenceFor(catalog, soc, names), running);
  if (chosen || isSure) return told(reference, 'info', `Read as ${socTitle(soc)}${evidence}.`);
  const guesses = matches.filter(fitsWell).slice(0, MOST_GUESSES);
  const nearest = listOf(guesses.map((match) => socTitle(match.soc)));
  const shape = shapeOnly(reference);
  return told(
    { ...shape, origin: compact({ ...shape.origin, guess: soc, running: reference.origin.running }) },
    'warning',
    `The SoC is not certain, so bandwidths are shown with no percentage. The nearest, as a guess, ${guesses.length > 1 ? 'are' : 'is'} ${nearest}${evidence}. Accept one (--soc ${soc}), or add the device tree.`,
  );
}

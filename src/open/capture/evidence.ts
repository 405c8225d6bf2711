import { partsOf, type Part } from '../formats.ts';
import { compact, withoutVoter, type ProviderDoc, type Workspace } from '../../workspace/index.ts';
import { asVendors, catalogOf, codenameAmong } from '../../boards/index.ts';

/** What a capture tells of the kernel that it is from. */
export interface Evidence {
  /** From the log's first line. */
  version?: string;
  /** Nodes are printed as name@provider, which Linux 6.12 does not do and 7.1 does. */
  dynamic: boolean;
  /** Why it is taken to be a vendor's kernel. */
  vendor?: string;
  codename?: string;
}

function vendorSign(parts: readonly Part[], names: readonly string[], codename?: string): string | undefined {
  if (partsOf(parts, 'summary').some(({ summary }) => summary.suspend))
    return 'the log prints the votes at each suspend';
  if (names.some((name) => /_crm_[hs]w_\d$/.test(name) && names.includes(withoutVoter(name))))
    return 'the capture has nodes of CRM voters';
  return codename && `the chip goes by its codename, ${codename}`;
}

export function evidenceIn(parts: readonly Part[], names: readonly string[], known?: Workspace): Evidence {
  const logs = partsOf(parts, 'dmesg');
  const version = logs.find((log) => log.version)?.version;
  const codename = codenameAmong([
    ...logs.map(({ soc }) => `qcom,${soc}`),
    ...(known?.providers.map(({ compatible = '' }) => compatible) ?? []),
  ]);
  const dynamic = names.some((name) => name.includes('@'));
  return { version, codename, dynamic, vendor: vendorSign(parts, names, codename) };
}

const seriesOf = (version = ''): string | undefined => /^\d+\.\d+/.exec(version)?.[0];

/** The log's own series beats a kernel that only names its nodes in the same way. */
const FIT = { sameSeries: 2, sameNaming: 1, none: 0 };

/** How well a catalog's kernel fits the evidence. */
export const preferenceFor =
  ({ version, dynamic }: Evidence, kernels: ReadonlyMap<string, string>) =>
  (soc: string): number => {
    const kernel = kernels.get(catalogOf(soc)) ?? '';
    if (version && seriesOf(kernel) === seriesOf(version)) return FIT.sameSeries;
    const isNewer = kernel.localeCompare('6.13', 'en', { numeric: true }) > 0;
    return dynamic && isNewer ? FIT.sameNaming : FIT.none;
  };

function runningKernel({ version, vendor, dynamic }: Evidence): string | undefined {
  if (version !== undefined) return version;
  if (vendor) return "a vendor's kernel";
  return dynamic ? 'a kernel newer than 6.12, by its node names' : undefined;
}

/** The catalog's tables, under the rules of the kernel that the capture is from. */
export function underRunningKernel(reference: Workspace, evidence: Evidence): Workspace {
  const { version, vendor } = evidence;
  const providers = reference.providers.map((provider): ProviderDoc => {
    if (vendor) return asVendors(provider, vendor);
    if (provider.family === 'qcom-rpm' && seriesOf(version) === '6.1')
      return { ...provider, family: 'qcom-rpm-pooled', rules: `the log is of Linux ${version}` };
    return provider;
  });
  return { ...reference, providers, origin: compact({ ...reference.origin, running: runningKernel(evidence) }) };
}

import { checkDriver } from '../../diagnosis/index.ts';
import { readChips, type ChipReading, type Driver, type HeaderFinder, type SourceFile } from '../../read/index.ts';
import { compact } from '../../workspace/index.ts';

const checked = ({ id, providers, facts, notices, own }: ChipReading): Driver =>
  compact({ id, providers, faults: checkDriver(facts), notices, own });

/** A provider driver, with the faults in its source. Undefined for C that holds no provider tables. */
export function readDriver(source: SourceFile, findHeader: HeaderFinder): Driver | undefined {
  const [driver, ...variants] = readChips(source, findHeader).map(checked);
  return variants.length ? { ...driver, variants } : driver;
}

/** A driver for each chip of a file. */
export const withVariants = (driver: Driver | undefined): Driver[] =>
  driver ? [compact({ ...driver, variants: undefined }), ...(driver.variants ?? [])] : [];

/** Reads every driver among some C files. */
export const readDrivers = (sources: readonly SourceFile[], findHeader: HeaderFinder): Driver[] =>
  sources.filter(({ name }) => !name.endsWith('.h')).flatMap((source) => readChips(source, findHeader).map(checked));

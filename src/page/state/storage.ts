import { createStore, delMany, promisifyRequest, type UseStore } from 'idb-keyval';
import { createWorkspace, InputError, upgrade, type PackedTrace, type Workspace } from '../../workspace/index.ts';
import { ignoringStorageErrors } from './view.ts';

/**
 * Each saved workspace is an entry under "index/ID" and one value for each field under "data/ID/FIELD",
 * so that a vote rewrites the scenarios and not the topology.
 */
export interface SavedEntry {
  id: string;
  title: string;
  savedAt: number;
  /** Rises with each save. A tab that finds another number there is no longer the only writer. */
  revision: number;
  fields: string[];
}

export type Fields = Partial<Workspace> & { trace?: PackedTrace };

let database: UseStore | undefined;

function store(): UseStore {
  database ??= createStore('iccscope', 'workspaces');
  return database;
}

const entryKey = (id: string): string => `index/${id}`;
const fieldKey = (id: string, field: string): string => `data/${id}/${field}`;

/** Writes the given fields in one transaction, unless another tab has saved since `revision`. Returns whether it did. */
export async function writeFields(entry: Omit<SavedEntry, 'savedAt'>, fields: Fields): Promise<boolean> {
  const write = async (records: IDBObjectStore): Promise<boolean> => {
    const stored = (await promisifyRequest(records.get(entryKey(entry.id)))) as SavedEntry | undefined;
    if ((stored?.revision ?? 0) !== entry.revision) return false;
    try {
      // Waiting for each write spreads the copying of a large workspace over several tasks, within the one transaction.
      for (const [field, value] of Object.entries(fields))
        await promisifyRequest(records.put(value, fieldKey(entry.id, field)));
      records.put({ ...entry, savedAt: Date.now(), revision: entry.revision + 1 }, entryKey(entry.id));
    } catch (error) {
      // A write that throws, unlike one that fails, would leave those before it to be committed.
      ignoringStorageErrors(() => records.transaction.abort());
      throw error;
    }
    await promisifyRequest(records.transaction);
    return true;
  };
  try {
    return await store()('readwrite', write);
  } catch (error) {
    // The connection may be what failed, so the next try opens a new one.
    database = undefined;
    throw error;
  }
}

/** Newest first. */
export async function listSaved(): Promise<SavedEntry[]> {
  // "0" is the character after "/", so this range holds every entry and nothing else.
  const entries = await store()('readonly', (records) =>
    promisifyRequest(records.getAll(IDBKeyRange.bound('index/', 'index0')) as IDBRequest<SavedEntry[]>),
  );
  return entries.sort((a, b) => b.savedAt - a.savedAt);
}

export async function readSaved(id: string): Promise<{ workspace: Workspace; trace?: PackedTrace; revision: number }> {
  // One transaction, so that a save in between cannot mix two revisions.
  const [entry, values] = await store()('readonly', async (records) => {
    const stored = (await promisifyRequest(records.get(entryKey(id)))) as SavedEntry | undefined;
    const reads = stored?.fields.map((field) => promisifyRequest<unknown>(records.get(fieldKey(id, field))));
    return [stored, await Promise.all(reads ?? [])] as const;
  });
  if (!entry) throw new InputError('That workspace is no longer saved in this browser.');
  const { trace, ...fields } = Object.fromEntries(entry.fields.map((field, i) => [field, values[i]])) as Fields;
  return { workspace: createWorkspace(upgrade(fields, entry.title)), trace, revision: entry.revision };
}

export const deleteSaved = ({ id, fields }: SavedEntry): Promise<void> =>
  delMany([entryKey(id), ...fields.map((field) => fieldKey(id, field))], store());

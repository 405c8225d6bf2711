import { EINVAL } from '../core/index.ts';
import { InputError, parseInteger, TEST_CLIENT } from '../workspace/index.ts';
import { CLIENT_FILES } from './commands.ts';
import type { Running } from './session.ts';

/** The kernel's debugfs test client. */
export class TestClient {
  private files = new Map([
    ['src_node', ''],
    ['dst_node', ''],
    ['avg_bw', '0'],
    ['peak_bw', '0'],
    ['tag', '0'],
  ]);
  /** The path of the last `get`, or its errno. */
  private current: string | number = EINVAL;

  copy(): TestClient {
    const copy = new TestClient();
    copy.files = new Map(this.files);
    copy.current = this.current;
    return copy;
  }

  read(file: string): string | undefined {
    return this.files.get(file);
  }

  /** Returns the errno that the write would fail with, or 0. */
  write(running: Running, file: string, written: string): number {
    if (!CLIENT_FILES.includes(file))
      throw new InputError(`The test client has no file "${file}".`, { advice: `It has ${CLIENT_FILES.join(', ')}.` });
    const value = file.endsWith('_node') ? written : String(parseInteger(written, `value for ${file}`));
    if (file === 'get') return this.get(running);
    if (file === 'commit') return this.commit(running);
    this.files.set(file, value);
    return 0;
  }

  /** A second `get` of the same two nodes reuses the path. */
  private get(running: Running): number {
    const source = this.read('src_node') ?? '';
    const target = this.read('dst_node') ?? '';
    const isEnd = (wanted: string, name = ''): boolean => name === wanted || name.startsWith(`${wanted}@`);
    const known = running.pathIds.find((id) => {
      const path = running.path(id);
      return (
        path?.device === TEST_CLIENT &&
        isEnd(source, path.nodes[0].spec.name) &&
        isEnd(target, path.nodes.at(-1)?.spec.name)
      );
    });
    this.current = known ?? running.get(TEST_CLIENT, source, target);
    return typeof this.current === 'number' ? this.current : 0;
  }

  private commit(running: Running): number {
    if (typeof this.current === 'number') return this.current;
    const path = running.path(this.current);
    if (!path) return EINVAL;
    running.network.icc.setTag(path, Number(this.read('tag')));
    return running.network.icc.setBw(path, Number(this.read('avg_bw')), Number(this.read('peak_bw')));
  }
}

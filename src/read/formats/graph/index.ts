import type { Bandwidth } from '../../../core/index.ts';
import { enforceLimit, InputError } from '../../../workspace/index.ts';
import { readU32, type Format, type LineReaderFactory } from '../../common/format.ts';

export interface GraphNode extends Partial<Bandwidth> {
  name: string;
  id: number;
  /** Ids, those within the provider first, as the kernel prints them. */
  links: number[];
}

export interface GraphFile {
  providers: { device?: string; nodes: GraphNode[] }[];
}

const OPENING = /^\s*digraph\s*\{/;
const SETTING = /^\s*(?:rankdir\s*=\s*\w+|node\s*\[shape\s*=\s*record\])$/;
const CLUSTER = /^\s*subgraph\s+cluster_\d+\s*\{$/;
const LABEL = /^\s*label\s*=\s*"(.*)"$/;
const NODE = /^\s*"(-?\d{1,10}):(.+?)"\s*\[label\s*=\s*"/;
const VALUE = /\|\s*(avg|peak)_bw\s*=\s*(\d+)\s*kBps/g;
const LINK = /^\s*"(-?\d{1,10}):(.*?)"\s*->\s*"(-?\d{1,10}):(.*)";?$/;

/** `interconnect_graph`. Its labels hold raw line breaks, which DOT parsers reject. */
const readLines: LineReaderFactory<GraphPart> = (file, notices) => {
  const graphs: GraphFile[] = [];
  let byId = new Map<number, GraphNode>();
  let links: { from: number; to: number; names: string[]; line: number }[] = [];
  let node: GraphNode | undefined;
  let depth = 0;
  let [firstLine, lastLine] = [0, 0];
  const warn = (text: string, line: number): void => void notices.push({ level: 'warning', text, file, line });

  function close(): void {
    if (depth > 0 && byId.size)
      warn('The graph has no closing brace. If it was cut short, links after this line are missing.', lastLine);
    for (const { from, to, names, line } of links) {
      const lost = !byId.has(from) ? names[0] : !byId.has(to) && names[1] !== '(null)' ? names[1] : undefined;
      if (lost !== undefined) warn(`A link names ${lost}, which the graph does not define.`, line);
      byId.get(from)?.links.push(to);
    }
    [depth, node, links, byId] = [0, undefined, [], new Map<number, GraphNode>()];
  }

  function open(line: number): void {
    close();
    graphs.push({ providers: [] });
    firstLine ||= line;
    depth = 1;
  }

  function readStatement(text: string, line: number): boolean {
    const { providers } = graphs[graphs.length - 1];
    const link = text.includes('->') && LINK.exec(text);
    const declared = !link && NODE.exec(text);
    const label = !link && !declared && LABEL.exec(text);
    if (link) {
      enforceLimit(
        'links',
        links.push({ from: Number(link[1]), to: Number(link[3]), names: [link[2], link[4]], line }),
        { file, line },
      );
    } else if (declared) {
      node = { id: Number(declared[1]), name: declared[2], links: [] };
      if (byId.has(node.id))
        throw new InputError(`The id ${node.id} is defined twice.`, { file, line, advice: 'Were two graphs joined?' });
      enforceLimit('nodes', byId.set(node.id, node).size, { file, line });
      if (!providers.length) providers.push({ nodes: [] });
      providers[providers.length - 1].nodes.push(node);
    } else if (CLUSTER.test(text)) {
      enforceLimit('nodes', providers.push({ nodes: [] }), { file, line });
      [depth, node] = [2, undefined];
    } else if (label && providers.length) providers[providers.length - 1].device = label[1];
    else if (text.trim() === '}') {
      if (--depth === 0) close();
    } else if (!SETTING.test(text) && !/^\s*\|\s*(?:avg|peak)_bw\s*=\s*\d+\s*kBps/.test(text)) return false;
    for (const [, which, digits] of link || !text.includes('|') ? [] : text.matchAll(VALUE)) {
      if (node?.[which as keyof Bandwidth] !== undefined) warn('This value belongs to no node, and was skipped.', line);
      else if (node) node[which as keyof Bandwidth] = readU32(digits, { file, line });
    }
    return true;
  }

  return {
    take({ text, number, isBreak }) {
      if (!depth && !text.includes('{') && !text.includes('"')) return false;
      if (OPENING.test(text)) {
        open(number);
        return true;
      }
      if (!depth && (CLUSTER.test(text) || NODE.test(text))) {
        open(number);
        warn('The start of the graph is missing.', number);
      }
      if (!depth) return false;
      if (isBreak) close();
      else if (readStatement(text, number)) {
        lastLine = number;
        return true;
      } else if (byId.size && /"|->|_bw=/.test(text)) {
        warn('This line of the graph is damaged, and was skipped.', number);
        return true;
      }
      return false;
    },
    finish() {
      close();
      const filled = graphs.filter(({ providers }) => providers.some(({ nodes }) => nodes.length));
      if (graphs.length && !filled.length) {
        throw new InputError('This DOT graph has no interconnect nodes.', {
          file,
          line: firstLine,
          advice: "Open the kernel's interconnect_graph; on the device, check that a provider has probed.",
        });
      }
      return filled.map((each) => ({ kind: 'graph', file, graph: each }));
    },
  };
};

export interface GraphPart {
  kind: 'graph';
  file: string;
  graph: GraphFile;
}

export const graph: Format<GraphPart> = { lines: readLines };

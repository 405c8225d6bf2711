import { readDesign } from '../../read/formats/design/yaml.ts';
import { acquirePorts } from '../../workspace/edits/ports.ts';
import type { Workspace } from '../../workspace/schema.ts';
import { buildDesign } from './build.ts';
import { writeDesign } from './write/index.ts';
import { DesignText, type Keys } from './write/text.ts';

/** The workspace for a design's new text, looked at as the old one was. */
export function retype(workspace: Workspace, text: string): Workspace {
  const file = workspace.providers.at(0)?.file;
  const built = buildDesign(readDesign(text, ''), workspace.design && file ? file : 'design.yaml');
  const devices = new Set(built.providers.map(({ device }) => device));
  const isShown = built.scenarios.some(({ name }) => name === workspace.scenario);
  return acquirePorts({
    ...built,
    title: /^title:/m.test(text) ? built.title : workspace.title,
    scenario: isShown ? workspace.scenario : built.scenario,
    cards: workspace.cards.filter(({ provider }) => devices.has(provider)),
    unfoldAll: workspace.unfoldAll,
  });
}

/** Changes one figure of the text, for what only the text can say: the ports and paths follow from it. */
export function withFigure(workspace: Workspace, keys: Keys, value: unknown): Workspace {
  const text = new DesignText(writeDesign(workspace));
  text.set(keys, value);
  return retype(workspace, text.toString());
}

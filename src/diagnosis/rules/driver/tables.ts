import type { DriverFacts } from '../../../read/index.ts';
import { listOf } from '../../../workspace/index.ts';
import { placeOf, type Rule } from '../../rule.ts';

export const listCount: Rule<DriverFacts> = {
  id: 'list-count',
  severity: 'warning',
  explanation:
    '.num_links or .num_nodes disagrees with its list. The kernel trusts the count, so it ignores entries or reads past the list.',
  check: ({ miscounts }) =>
    miscounts.map(({ owner, countField, counted, listed, ignored, file, line }) => ({
      subjects: [owner],
      message: `${owner} has .${countField} = ${counted} but lists ${listed}, so the kernel ${counted > listed ? 'reads past the list' : `ignores ${listOf(ignored)}`}.`,
      advice: `Set .${countField} to ${listed}, or correct the list.`,
      file,
      line,
    })),
};

export const duplicateId: Rule<DriverFacts> = {
  id: 'duplicate-id',
  severity: 'error',
  explanation: 'Two nodes share an id, or one is listed twice. The kernel warns, and makes one node of them.',
  check: ({ duplicates }) =>
    duplicates.map(({ first, second }) => {
      const { name } = second.doc;
      const isRelisted = first.source !== undefined && first.source === second.source;
      if (isRelisted)
        return {
          subjects: [name],
          message: `${name} is listed twice, so the kernel warns and keeps it in the first provider only.`,
          advice: 'Remove one of the two table entries.',
          ...placeOf(second.doc),
        };
      return {
        subjects: [first.doc.name, name],
        message: `${first.doc.name} and ${name} share the id ${second.id}, so the kernel warns and merges them into one node.`,
        advice: 'Give each node its own id.',
        ...placeOf(second.doc),
      };
    }),
};

export const unlistedNode: Rule<DriverFacts> = {
  id: 'unlisted-node',
  severity: 'warning',
  explanation: "A node is defined but is in no provider's table, so the kernel never registers it.",
  check({ unit, tables }) {
    const listed = new Set(tables.flatMap(({ nodes }) => nodes.map(({ source }) => source)));
    return unit
      .ofType(/_(?:icc|l3)_node$/)
      .filter(({ isArray, value }) => !isArray && !listed.has(value))
      .map((variable) => {
        const name = unit.string(variable.value, 'name') ?? variable.name;
        return {
          subjects: [name],
          message: `${name} is defined but is in no provider's table, so the kernel never registers it.`,
          advice: "Add it to its provider's nodes, or remove it.",
          ...placeOf(variable),
        };
      });
  },
};

export const unlistedBcm: Rule<DriverFacts> = {
  id: 'unlisted-bcm',
  severity: 'warning',
  explanation: "A BCM is defined but is in no provider's table, so the votes on its nodes never reach it.",
  check({ unit, tables }) {
    const listed = new Set(tables.flatMap(({ bcms = [] }) => bcms.map(({ source }) => source)));
    return unit
      .ofType(/^qcom_icc_bcm$/)
      .filter(({ isArray, value }) => !isArray && !listed.has(value))
      .map((variable) => {
        const name = unit.string(variable.value, 'name') ?? variable.name;
        const members = unit.items(variable.value, 'nodes').map(({ value }) => unit.resolve(value));
        const home = tables.find(({ nodes }) => nodes.some(({ source }) => members.includes(source)));
        return {
          subjects: [name],
          message: `BCM ${name} is in no provider's table, so it is never voted for.`,
          advice: home
            ? `Add &${variable.name} to the BCMs of ${home.device}.`
            : "Add it to its provider's BCMs, or remove it.",
          ...placeOf(variable),
        };
      });
  },
};

import { RULES, type Finding } from '../diagnosis/index.ts';
import { unique } from '../workspace/index.ts';

/** SARIF 2.1.0, which code hosts show beside the lines of a change. */
export function toSarif(findings: readonly Finding[], version: string): object {
  const results = findings.map(({ rule, severity, message, advice, file, line }) => ({
    ruleId: rule,
    level: severity,
    // Brackets would be read as links, and braces as placeholders.
    message: { text: `${message} ${advice}`.replace(/[[\]\\]/g, '\\$&').replace(/[{}]/g, '$&$&') },
    locations: file
      ? [
          {
            physicalLocation: {
              artifactLocation: { uri: file.split('/').map(encodeURIComponent).join('/') },
              region: { startLine: line || 1 },
            },
          },
        ]
      : [],
  }));
  const rules = unique(findings.map(({ rule }) => rule)).map((id) => {
    const text = RULES.find((rule) => rule.id === id)?.explanation;
    return { id, fullDescription: text && { text } };
  });
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [{ tool: { driver: { name: 'iccscope', version, rules } }, results }],
  };
}

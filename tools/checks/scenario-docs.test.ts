import { readFileSync } from 'node:fs';
import { traceScenario } from '@hornscan/campaign';
import { parseScenario, withSetting } from '@hornscan/scenario';
import { expect, it } from 'vitest';

const page = readFileSync('docs/scenarios.md', 'utf8');
/** A block that starts with "- " is one object, not a whole scenario. */
const examples = [...page.matchAll(/```yaml\n(?!- )([^`]*)```/g)].map(([, text]) => text);

it('traces every scenario on the scenarios page without a warning', () => {
  expect(examples.length).toBeGreaterThanOrEqual(4);
  for (const text of examples) {
    const { paths, warnings } = traceScenario(withSetting(parseScenario(text), 'propagation.diffuse', false));
    expect(paths.count).toBeGreaterThan(0);
    expect(warnings).toEqual([]);
  }
});

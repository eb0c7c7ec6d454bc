import { analyze } from '@hornscan/analysis';
import { generate } from '@hornscan/campaign';
import { SPEED_OF_LIGHT_M_PER_S } from '@hornscan/core';
import { resolveScenario } from '@hornscan/scenario';
import { expect, it } from 'vitest';
import { reportContent } from './report-content.js';

it('takes the cable out of a given LOS delay for the ideal, whose sweeps have none', async () => {
  const antenna = { type: 'isotropic' };
  const {
    site: traced,
    scan,
    truth,
  } = await generate(
    resolveScenario({
      tx: { position: [3, 0, 1], antenna },
      rx: { position: [0, 0, 1], antenna },
      scan: { step: 120 },
      impairments: { cableDelay: '20 ns', noiseFloor: 'none' },
    }),
  );
  const analysis = analyze(scan, { losDelay: 3 / SPEED_OF_LIGHT_M_PER_S + 20e-9 });
  const { ideal } = await reportContent({ title: 'cable', scan, analysis, site: traced, truth });
  expect(analysis.type).toEqual([1, 1, 1]);
  expect(ideal.type).toEqual([1, 1, 1]);
});

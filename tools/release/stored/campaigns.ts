import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import type { BuiltPackage } from '../built-package.js';
import { INPUTS } from '../workspace.js';
import type { CampaignModule, FormatsModule } from './library.js';

const ALL_NOTES = {
  distanceM: 3,
  cableDelayS: 5e-10,
  parameter: 'S12',
  fromImpulseResponse: true,
  delayGateS: [1e-9, 3e-9],
};

const numbers = (...values: number[]): Float64Array => Float64Array.from(values);

const LONE_SWEEP = {
  azimuthDeg: numbers(-7.5),
  frequencyHz: numbers(59e9, 60e9, 61e9),
  s21: { re: numbers(0.1, -0.2, 1 / 3), im: numbers(1e-9, 0.5, -2 / 3) },
  notes: ALL_NOTES,
};

const PROFILES = {
  azimuthDeg: numbers(0, 10),
  delayS: numbers(0, 1e-9, 2e-9),
  power: numbers(1, 0.5, 0.25, 1e-3, 1e-6, 1 / 3),
  notes: { distanceM: 3 },
};

/** Writes a small campaign in each format, a sweep with every note, and delay profiles. */
export async function writeCampaigns(built: BuiltPackage, folder: string): Promise<void> {
  const { generate, parseScenario, toRecording } = await built.import<CampaignModule>('hornscan/campaign');
  const { writeRecording } = await built.import<FormatsModule>('hornscan/formats');
  const scenario = parseScenario(readFileSync(join(INPUTS, 'campaign.yaml'), 'utf8'));
  const recordings: [string, object, string[]][] = [
    ['campaign', toRecording(await generate(scenario)), ['.h5', '.mat', '.npz', '.csv', '.tsv', '.zip', '']],
    ['sweep', { scan: LONE_SWEEP }, ['.h5', '.mat', '.npz', '.s2p', '']],
    ['profiles', { scan: PROFILES }, ['.h5', '.mat', '.npz', '.csv']],
  ];
  mkdirSync(folder);
  for (const [stem, recording, extensions] of recordings) {
    for (const path of extensions.map((extension) => join(folder, stem + extension))) {
      const written = await writeRecording(recording, extname(path).slice(1) || 'touchstone');
      if (Array.isArray(written)) {
        mkdirSync(path);
        for (const file of written) writeFileSync(join(path, file.name), file.bytes());
      } else writeFileSync(path, written);
    }
  }
}

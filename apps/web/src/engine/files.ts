import { analyze, analyzeAsPaper } from '@hornscan/analysis';
import { generate, toRecording } from '@hornscan/campaign';
import { atPlace, countOf, decodeText, InputError } from '@hornscan/core';
import {
  looksLikeManifest,
  readRecording,
  writeRecording,
  type FileFormat,
  type InputFile,
} from '@hornscan/formats';
import { readMesh } from '@hornscan/formats/meshes';
import { readPattern } from '@hornscan/formats/patterns';
import {
  parseScenario,
  resolveScenario,
  SCENARIO_LIMITS,
  scenarioToYaml,
  type Scenario,
  type ScenarioAssets,
} from '@hornscan/scenario';
import { reportContent } from '@hornscan/validation';
import type { DroppedFile, MeasuredData } from './results.js';
import { scanned } from './simulation.js';

type Source = Scenario | MeasuredData;

/** Reads a scenario with the files that it names, or else a measured scan. */
export async function open(dropped: readonly DroppedFile[]): Promise<Source> {
  const files = dropped
    .filter(({ path }) => !/(?:^|\/)\./.test(path))
    .map(({ path, file }): InputFile => ({
      path,
      size: file.size,
      read: async () => new Uint8Array(await file.arrayBuffer()),
    }));
  if (files.length === 0)
    throw new InputError('There is no file to open.', 'Give the folder that holds the sweeps.');
  const scenarioFile = await findScenario(files);
  if (scenarioFile)
    return parseScenario(scenarioFile.text, {
      fileName: scenarioFile.path,
      assets: await assetsAmong(files),
    });

  const { recording, warnings } = await readRecording(files);
  const name = files.length === 1 ? files[0].path : `${countOf(files.length, 'file')}, from ${files[0].path}`;
  const stored =
    recording.scenario === undefined ? {} : parseScenario(recording.scenario, { fileName: name }).analysis;
  const { settings } = atPlace(name, () => analyzeAsPaper(recording.scan, stored));
  return { name, scan: recording.scan, settings, warnings };
}

const baseName = (path: string): string => path.split(/[/\\]/).at(-1) ?? '';

/** Of several scenarios, the one that no other extends. A scenario that lies among sweeps is only their note. */
async function findScenario(
  files: readonly InputFile[],
): Promise<{ path: string; text: string } | undefined> {
  if (files.some(({ path }) => /\.s\d+p$/i.test(path))) return undefined;
  const candidates = files.filter(
    ({ path, size }) => /\.(?:ya?ml|json)$/i.test(path) && size <= SCENARIO_LIMITS.jsonCharacters,
  );
  const texts = await Promise.all(
    candidates.map(async (file) => ({ path: file.path, text: decodeText(await file.read()) })),
  );
  const scenarios = texts.filter(({ path, text }) => !(/\.json$/i.test(path) && looksLikeManifest(text)));
  const isExtended = (path: string): boolean =>
    scenarios.some((other) => other.path !== path && other.text.includes(baseName(path)));
  return scenarios.find(({ path }) => !isExtended(path)) ?? scenarios.at(0);
}

/** A browser hands over loose files without their folders, so a file is found by its last name. */
async function assetsAmong(files: readonly InputFile[]): Promise<ScenarioAssets> {
  const opened = await Promise.all(
    files.map(async (file) => ({ fileName: file.path, bytes: await file.read() })),
  );
  const named = (path: string): (typeof opened)[number] => {
    const matches = opened.filter(({ fileName }) => baseName(fileName) === baseName(path));
    if (matches.length === 1) return matches[0];
    throw new InputError(
      matches.length === 0
        ? `${path} was not among the files.`
        : `${matches.length} of the files are named ${baseName(path)}.`,
      'Drop the scenario together with one copy of each file that it names.',
    );
  };
  return {
    scenario: (path) => ({ text: decodeText(named(path).bytes), fileName: named(path).fileName }),
    mesh: (path) => readMesh(named(path).bytes, named(path).fileName, named),
    pattern: (path) => readPattern(named(path).bytes, named(path).fileName),
  };
}

const isMeasured = (source: Source): source is MeasuredData => 'settings' in source;

export function scenarioFile(scenario: Scenario): string {
  return scenarioToYaml(resolveScenario(scenario));
}

export async function dataFile(source: Source, format: FileFormat): Promise<Uint8Array> {
  const recording = isMeasured(source)
    ? { scan: source.scan }
    : toRecording(await generate(resolveScenario(source)));
  return writeRecording(recording, format);
}

/** A report's content without its one function, which cannot leave a worker, and the rays to rebuild that from. */
export async function report(source: Source) {
  if (isMeasured(source)) {
    const { name: title, scan, settings, warnings } = source;
    const content = await reportContent({ title, scan, analysis: analyze(scan, settings) });
    return { content: { ...content, warnings, site: undefined }, rays: [] };
  }
  const { traced, scan, rays } = await scanned(source);
  const content = await reportContent({
    title: 'Simulated scan',
    scan,
    analysis: analyze(scan, traced.scenario.analysis),
    site: traced,
  });
  return { content: { ...content, site: content.site && { ...content.site, raysAt: undefined } }, rays };
}

import type { ReportInput } from '@hornscan/figures';
import { writeFileAtomically } from '../files/atomic-write.js';

type Renderers = typeof import('./renderers.js');

/** Writes the text that `render` makes. The chart library is slow to load, so it is loaded only here. */
export async function writePage(
  path: string,
  render: (renderers: Renderers, document: Document) => string,
): Promise<void> {
  const [renderers, { parseHTML }] = await Promise.all([import('./renderers.js'), import('linkedom')]);
  const { document } = parseHTML('<!doctype html><html><body></body></html>');
  await writeFileAtomically(path, render(renderers, document));
}

export function writeReport(path: string, input: ReportInput): Promise<void> {
  return writePage(path, ({ renderReport }, document) => renderReport(input, document));
}

import type { ReportInput } from '@hornscan/figures';
import { writeFileAtomically } from '../files/atomic-write.js';

type Figures = typeof import('@hornscan/figures');

/** Writes the text that `render` makes. The chart library is slow to load, so it is loaded only here. */
export async function writePage(
  path: string,
  render: (figures: Figures, document: Document) => string,
): Promise<void> {
  const [figures, { parseHTML }] = await Promise.all([import('@hornscan/figures'), import('linkedom')]);
  const { document } = parseHTML('<!doctype html><html><body></body></html>');
  await writeFileAtomically(path, render(figures, document));
}

export function writeReport(path: string, input: ReportInput): Promise<void> {
  return writePage(path, ({ renderReport }, document) => renderReport(input, document));
}

import { existsSync } from 'node:fs';
import type { BuiltPackage } from '../built-package.js';
import type { Offer } from '../offer.js';

/** The commands of `bin`, and each entry point with the names that it exports at run time. */
export async function surveyExports(built: BuiltPackage): Promise<Offer> {
  const { bin } = built.manifest;
  const offer: Offer = { bin: Object.keys(bin).filter((name) => existsSync(built.file(bin[name]))) };
  for (const [entryPoint, { file, types }] of built.entryPoints) {
    if (!existsSync(file)) continue;
    const exported = types ? await built.import<Record<string, unknown>>(entryPoint) : {};
    offer[entryPoint] = Object.entries(exported).map(([name, value]) => `${typeof value} ${name}`);
  }
  return offer;
}

import { InputError, cross, norm, subtract, vectorAt } from '@hornscan/core';
import { parseScenario } from '../resolve/resolve.js';

/** Two lines that put the antennas inside any room larger than 3 m. */
export const ENDS = 'tx: { position: [1, 1, 1.5] }\nrx: { position: [2, 1.5, 1.5] }\n';

/** Reads a.yaml from a folder that is held in memory. A mesh or a pattern is given as its data. */
export function parse(text, files = {}) {
  const open = (path) => {
    if (path in files) return files[path];
    throw new InputError(`${path} does not exist.`, 'Check the name.');
  };
  const assets = {
    scenario: (path) => ({ text: path === 'a.yaml' ? text : open(path), fileName: path }),
    mesh: open,
    pattern: open,
  };
  return parseScenario(text, { fileName: 'a.yaml', assets });
}

/** The message of the input error that reading must raise. */
export function refusal(text, files = {}) {
  try {
    parse(text, files);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error('The scenario was accepted.');
}

export function areaOf({ trianglesM }) {
  let areaM2 = 0;
  for (let first = 0; first < trianglesM.length / 3; first += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(trianglesM, first + corner));
    areaM2 += norm(cross(subtract(b, a), subtract(c, a))) / 2;
  }
  return areaM2;
}

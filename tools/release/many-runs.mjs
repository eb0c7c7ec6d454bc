// Runs the built command once for each line, all in this process: starting Node anew takes longer than most runs do.
// Usage: node many-runs.mjs BIN LINE…
import { pathToFileURL } from 'node:url';
import { takeParser } from './survey/commander-spy.mjs';

const [node, , bin, ...lines] = process.argv;
const print = process.stdout.write.bind(process.stdout);
// Each run adds its own listeners.
process.stdout.setMaxListeners(0);

/** @type {import('./built-package.js').Run[]} */
const runs = [];
for (const [index, line] of lines.entries()) {
  const printed = { stdout: '', stderr: '' };
  for (const name of /** @type {const} */ (['stdout', 'stderr'])) {
    process[name].write = (text) => {
      printed[name] += Buffer.from(text).toString();
      return true;
    };
  }
  process.argv = [node, bin, ...line.split(' ')];
  // The query makes Node run the entry file again. What that imports is loaded only once.
  await import(`${pathToFileURL(bin).href}?${index}`);
  runs.push({ ...printed, status: Number(process.exitCode ?? 0), parser: takeParser() });
  process.exitCode = 0;
}
print(JSON.stringify(runs));

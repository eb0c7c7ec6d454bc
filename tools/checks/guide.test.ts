import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { parse, stringify } from 'yaml';
import { HORNSCAN } from './outside.js';

const blocks = [...readFileSync('docs/guide.md', 'utf8').matchAll(/```(sh|yaml)\n([^`]*)```/g)];

it("runs the guide's commands and makes its edits, from init to a plan", { timeout: 900_000 }, () => {
  const folder = mkdtempSync(join(tmpdir(), 'hornscan-guide-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const read = (name) => parse(readFileSync(join(folder, name), 'utf8'));
  let printed = '';
  for (const [, language, text] of blocks) {
    if (language === 'yaml') {
      writeFileSync(join(folder, 'room.yaml'), stringify({ ...read('room.yaml'), ...parse(text) }));
      continue;
    }
    for (const line of text.trim().split('\n')) {
      const [program, ...words] = line.split(' ');
      const { status, stdout, stderr } = spawnSync(process.execPath, [HORNSCAN, ...words], {
        cwd: folder,
        encoding: 'utf8',
      });
      expect([program, status], `${line}\n${stdout}${stderr}`).toEqual(['hornscan', 0]);
      expect(stderr).not.toContain('warning');
      printed += stdout;
    }
  }
  expect(printed).toMatch(/The largest cause is .*The quickest set-up found.*What to believe/s);
  expect(read('planned.yaml').scene.room.size).toEqual(read('room.yaml').scene.room.size);
  expect(readdirSync(folder).filter((name) => name.endsWith('.html'))).toHaveLength(3);
});

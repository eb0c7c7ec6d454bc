import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';

const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];

const proseOf = (page) => readFileSync(page, 'utf8').replace(/^```[^]*?^```/gm, '');

/** As GitHub names a heading's anchor. */
const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

it('finds the file and the heading behind every link of the manual', () => {
  const links = PAGES.flatMap((page) =>
    [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
      page,
      target: path ? join(dirname(page), path) : page,
      anchor,
    })),
  );
  expect(links.length).toBeGreaterThan(100);
  expect(
    links.filter(
      ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
    ),
  ).toEqual([]);
});

it('finds each function of the equations page in the file beside it', () => {
  const rows = [...proseOf('docs/equations.md').matchAll(/\]\(\.\.\/([^)]+)\) +\|([^|]+)\|$/gm)];
  const laws = rows.flatMap(([, file, names]) => names.match(/\w+/g).map((name) => ({ file, name })));
  expect(laws.length).toBeGreaterThan(50);
  expect(
    laws.filter(
      ({ file, name }) => !new RegExp(`(function|class|const) ${name}\\b`).test(readFileSync(file, 'utf8')),
    ),
  ).toEqual([]);
});

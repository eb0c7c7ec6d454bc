import ts from 'typescript';
import { Comparison, type Flow } from './compare.js';
import { exportsOf, type Compiled } from './program.js';

/** How the compiled package breaks the declarations of a release, which must have been compiled with it. */
export function brokenTypes(compiled: Compiled, declarations: string): string[] {
  const { program, checker, entryPoints } = compiled;
  // A released type that does not resolve would let anything pass.
  const faults = program
    .getSemanticDiagnostics(program.getSourceFile(declarations))
    .map(({ messageText }) => `${declarations}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);
  const comparison = new Comparison(compiled);
  const membersOf = (type: ts.Type): [string, ts.Type][] =>
    type.getProperties().map((member) => [member.name, checker.getTypeOfSymbol(member)]);

  // The values come first: they show whether a named type serves as an input, a result, or both.
  for (const [kind, listName] of [
    ['values', 'Values'],
    ['types', 'Types'],
  ] as const) {
    const list = exportsOf(program, declarations).types.get(listName);
    if (!list) throw new Error(`${declarations} has no ${listName}.`);
    for (const [entryPoint, exported] of membersOf(list)) {
      for (const [name, released] of membersOf(exported)) {
        const current = entryPoints.get(entryPoint)?.[kind].get(name);
        const flows: Flow[] =
          kind === 'values'
            ? ['result']
            : [...(comparison.flows.get(released) ?? (['result', 'input'] as const))];
        const found = current
          ? flows.flatMap((flow) => comparison.faults(released, current, flow))
          : [' is gone'];
        faults.push(...found.map((fault) => `${entryPoint}: ${name}${fault}`));
      }
    }
  }
  return withoutEchoes(faults);
}

/** One change shows along every path that leads to it. The shortest is enough. */
function withoutEchoes(faults: readonly string[]): string[] {
  const longestFirst = faults.toSorted((a, b) => b.length - a.length);
  return [
    ...new Map(longestFirst.map((fault) => [/^\S+ \S*\.(.*)/.exec(fault)?.[1] ?? fault, fault])).values(),
  ].sort();
}

import ts from 'typescript';
import type { BuiltPackage } from '../built-package.js';

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
  types: [],
  noEmit: true,
};

/** What one entry point exports. A class is in both. */
export interface Exported {
  readonly values: ReadonlyMap<string, ts.Type>;
  readonly types: ReadonlyMap<string, ts.Type>;
}

export interface Compiled {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly entryPoints: ReadonlyMap<string, Exported>;
}

/** Loads the package's declarations, and `otherFiles`, as a user's compiler would. */
export function compile(built: BuiltPackage, otherFiles: readonly string[] = []): Compiled {
  const roots = [...built.entryPoints].flatMap(([name, { types }]) => (types ? [{ name, types }] : []));
  const files = [...roots.map(({ types }) => types), ...otherFiles];
  const program = ts.createProgram(files, OPTIONS, hostOf(built));
  const checker = program.getTypeChecker();
  const entryPoints = new Map(roots.map(({ name, types }) => [name, exportsOf(program, types)]));
  return { program, checker, entryPoints };
}

/** A clone also has the workspaces and the development tools, which a user's install lacks. */
function hostOf({ manifest }: BuiltPackage): ts.CompilerHost {
  const isInstalled = (name: string): boolean =>
    name.startsWith('.') ||
    Object.keys(manifest.dependencies).some((own) => `${name}/`.startsWith(`${own}/`));
  const host = ts.createCompilerHost(OPTIONS);
  const cache = ts.createModuleResolutionCache(process.cwd(), (name) => name, OPTIONS);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
  host.resolveModuleNameLiterals = (literals, from) =>
    literals.map(({ text }) =>
      isInstalled(text) || from.includes('/node_modules/')
        ? ts.resolveModuleName(text, from, OPTIONS, host, cache, undefined, ts.ModuleKind.ESNext)
        : { resolvedModule: undefined },
    );
  return host;
}

export function exportsOf(program: ts.Program, fileName: string): Exported {
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(fileName);
  const module = file && checker.getSymbolAtLocation(file);
  const [values, types] = [new Map<string, ts.Type>(), new Map<string, ts.Type>()];
  if (!module) return { values, types };
  // Unlike the module's exports, its properties leave out a value that is exported with `export type`.
  for (const value of checker.getPropertiesOfType(checker.getTypeOfSymbol(module)))
    values.set(value.name, checker.getTypeOfSymbol(value));
  for (const exported of checker.getExportsOfModule(module)) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    if (symbol.flags & ts.SymbolFlags.Type) types.set(exported.name, checker.getDeclaredTypeOfSymbol(symbol));
  }
  return { values, types };
}

import ts from 'typescript';
import {
  isBuiltIn,
  isObject,
  isOptional,
  isUndefined,
  membersOfUnion,
  parametersOf,
  typeArguments,
} from './inspect.js';
import type { Compiled } from './program.js';

/** An unnamed object type gets a name from this length on, so that it is written only once. */
const LONG_TEXT = 150;

/**
 * All types that the entry points reach, as one file that imports nothing: what zod infers is written out, so that a
 * later zod cannot change it. `Values` and `Types` list the exports of each entry point.
 */
export function declarationsOf(compiled: Compiled): string {
  const { checker, entryPoints } = compiled;
  const declaredNames = namesOfTypes(compiled);
  const names = new Map<ts.Type | string, string>();
  const statements: string[] = [];

  function declare(key: ts.Type | string, wanted: string, body: () => string): string {
    const known = names.get(key);
    if (known) return known;
    const taken = new Set(['Values', 'Types', 'Shape', ...names.values()]);
    let name = wanted;
    for (let count = 2; taken.has(name); count++) name = `${wanted}${count}`;
    names.set(key, name);
    statements.push(`type ${name} = ${body()};`);
    return name;
  }

  function print(type: ts.Type): string {
    const name = declaredNames.get(type);
    if (name) return declare(type, name, () => spellOut(type));
    const text = spellOut(type);
    const isLong = text.length > LONG_TEXT && text.startsWith('{') && type.getProperties().length > 0;
    return isLong && isObject(type) ? declare(text, 'Shape', () => text) : text;
  }

  function spellOut(type: ts.Type): string {
    if (type.isUnion()) return printUnion(type.types);
    if (!isObject(type)) return checker.typeToString(type);
    if (isBuiltIn(compiled, type)) return printBuiltIn(type);
    const members = [
      ...type.getCallSignatures().map(printSignature),
      ...type.getConstructSignatures().map((signature) => `new ${printSignature(signature)}`),
      ...checker
        .getIndexInfosOfType(type)
        .map((index) => `[key: ${print(index.keyType)}]: ${print(index.type)}`),
      ...type
        .getProperties()
        .filter(({ flags }) => !(flags & ts.SymbolFlags.Prototype))
        .map((member) =>
          printMember(`'${member.name}'`, isOptional(member), checker.getTypeOfSymbol(member)),
        ),
    ];
    return `{ ${members.join('; ')} }`;
  }

  const printUnion = (types: readonly ts.Type[]): string =>
    types.map(print).join(' | ').replace('false | true', 'boolean');

  function printMember(name: string, optional: boolean, type: ts.Type): string {
    if (!optional) return `${name}: ${print(type)}`;
    return `${name}?: ${printUnion(membersOfUnion(type).filter((one) => !isUndefined(one))) || 'undefined'}`;
  }

  function printBuiltIn(type: ts.Type): string {
    const list = typeArguments(checker, type).map(print).join(', ');
    if (checker.isTupleType(type))
      return `${(type as ts.TupleTypeReference).target.readonly ? 'readonly ' : ''}[${list}]`;
    return list && list !== 'ArrayBuffer | SharedArrayBuffer'
      ? `${type.symbol.name}<${list}>`
      : type.symbol.name;
  }

  function printSignature(signature: ts.Signature): string {
    const generic = signature.typeParameters ? `<${signature.typeParameters.map(print).join(', ')}>` : '';
    const parameters = parametersOf(checker, signature).map(({ name, type, optional, rest }) =>
      printMember(rest ? `...${name}` : name, optional, type),
    );
    return `${generic}(${parameters.join(', ')}): ${print(signature.getReturnType())}`;
  }

  const list = (kind: 'values' | 'types'): string =>
    [...entryPoints]
      .map(([entryPoint, exported]) => {
        const members = [...exported[kind]].map(([name, type]) => `${name}: ${print(type)}`);
        return `'${entryPoint}': { ${members.join('; ')} };`;
      })
      .join('\n');
  const lists = [`export interface Values {${list('values')}}`, `export interface Types {${list('types')}}`];
  return [...lists, ...statements, 'export {};'].join('\n');
}

/** The names that the package itself gives to its objects and unions. */
function namesOfTypes(compiled: Compiled): Map<ts.Type, string> {
  const { program, checker } = compiled;
  const names = new Map<ts.Type, string>();
  for (const file of program.getSourceFiles()) {
    if (program.isSourceFileDefaultLibrary(file) || program.isSourceFileFromExternalLibrary(file)) continue;
    for (const node of file.statements) {
      if (
        !ts.isInterfaceDeclaration(node) &&
        !ts.isTypeAliasDeclaration(node) &&
        !ts.isClassDeclaration(node)
      )
        continue;
      if (!node.name || node.typeParameters) continue;
      const type = checker.getTypeAtLocation(node);
      if ((isObject(type) || type.isUnion()) && !names.has(type)) names.set(type, node.name.text);
    }
  }
  return names;
}

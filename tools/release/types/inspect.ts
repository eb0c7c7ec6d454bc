import ts from 'typescript';
import type { Compiled } from './program.js';

export const isOptional = (member: ts.Symbol): boolean => (member.flags & ts.SymbolFlags.Optional) !== 0;
export const isUndefined = (type: ts.Type): boolean => (type.flags & ts.TypeFlags.Undefined) !== 0;
export const membersOfUnion = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);

export const isObject = (type: ts.Type): boolean =>
  type.isIntersection() ? type.types.every(isObject) : (type.flags & ts.TypeFlags.Object) !== 0;

/** An array, a tuple, or a class or interface of JavaScript or the DOM, such as a Promise. */
export function isBuiltIn({ program, checker }: Compiled, type: ts.Type): boolean {
  if (checker.isTupleType(type)) return true;
  const symbol = type.getSymbol();
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Interface)) return false;
  return (symbol.declarations ?? []).some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile()));
}

/** Those of a built-in type, without the `this` that the compiler may append. */
export function typeArguments(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (!((type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference)) return [];
  const reference = type as ts.TypeReference;
  return checker.getTypeArguments(reference).slice(0, reference.target.typeParameters?.length ?? 0);
}

export interface Parameter {
  readonly name: string;
  readonly type: ts.Type;
  readonly optional: boolean;
  readonly rest: boolean;
}

export function parametersOf(checker: ts.TypeChecker, signature: ts.Signature): Parameter[] {
  return signature.parameters.map((symbol) => {
    const node = symbol.valueDeclaration as ts.ParameterDeclaration | undefined;
    return {
      name: symbol.name,
      type: checker.getTypeOfSymbol(symbol),
      optional: node?.questionToken !== undefined,
      rest: node?.dotDotDotToken !== undefined,
    };
  });
}

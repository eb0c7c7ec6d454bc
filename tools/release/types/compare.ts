import ts from 'typescript';
import { isBuiltIn, isObject, isOptional, membersOfUnion, parametersOf, typeArguments } from './inspect.js';
import type { Compiled } from './program.js';

/**
 * The way that a value travels: `result` from the library to the program, and `input` from the program to the library.
 * `handedBack` is an input that the library made, and so has every member that the library has added since.
 */
export type Flow = 'result' | 'input' | 'handedBack';

/** Programs get these from the library. All other inputs they may write out in full. */
const MADE_BY_LIBRARY = new Set([
  'Scenario',
  'SceneSection',
  'Site',
  'Campaign',
  'Truth',
  'Analysis',
  'AnalysisSettings',
  'DelayProfiles',
  'Validation',
  'Plan',
]);

/** Scenarios are open to new kinds of object and antenna. */
const SCENARIO = new Set(['Scenario', 'SceneSection']);

const ABSENT = ts.TypeFlags.Null | ts.TypeFlags.Undefined;

const under = (path: string, faults: readonly string[]): string[] => faults.map((fault) => path + fault);
const fewest = (lists: readonly string[][]): string[] | undefined =>
  lists.toSorted((a, b) => a.length - b.length).at(0);

/**
 * Finds where a current type breaks a program written against a released one. Assignability alone would miss a lost
 * optional member, a narrowed argument of a method, and `any`. So both types are taken apart, and the compiler
 * judges the smallest parts, in the direction in which each travels.
 */
export class Comparison {
  /** How each released type was met so far. */
  readonly flows = new Map<ts.Type, Set<Flow>>();
  private readonly checker: ts.TypeChecker;
  private readonly known = new Map<ts.Type, Map<ts.Type, Partial<Record<string, string[]>>>>();
  private scenarioDepth = 0;

  constructor(private readonly compiled: Compiled) {
    this.checker = compiled.checker;
  }

  /** Each fault starts with its path from these types. */
  faults(released: ts.Type, current: ts.Type, given: Flow): string[] {
    const name = released.aliasSymbol?.name ?? '';
    const flow = given === 'input' && MADE_BY_LIBRARY.has(name) ? 'handedBack' : given;
    this.flows.set(released, (this.flows.get(released) ?? new Set<Flow>()).add(flow));

    const pairs = this.known.get(released) ?? new Map<ts.Type, Partial<Record<string, string[]>>>();
    const results = pairs.get(current) ?? {};
    this.known.set(released, pairs.set(current, results));
    const key = `${flow} ${String(this.scenarioDepth > 0)}`;
    if (results[key]) return results[key];
    // A type that holds itself adds no fault the second time.
    results[key] = [];
    this.scenarioDepth += Number(SCENARIO.has(name));
    const faults = this.compare(released, current, flow);
    this.scenarioDepth -= Number(SCENARIO.has(name));
    if (flow !== given && faults.length === 0) faults.push(...this.refusalOfOwn(name, current));
    return (results[key] = faults);
  }

  private compare(released: ts.Type, current: ts.Type, flow: Flow): string[] {
    if (released.flags & ts.TypeFlags.Any) return [];
    if (current.flags & ts.TypeFlags.Any) return [' has become any'];
    if (released.isTypeParameter() && current.isTypeParameter()) return [];
    if (flow === 'result' && released.flags & ts.TypeFlags.Void) return [];
    if (released.isUnion() || current.isUnion()) return this.unions(released, current, flow);
    if (!isObject(released) || !isObject(current)) return this.assignable(released, current, flow);
    if (isBuiltIn(this.compiled, released)) return this.builtIns(released, current, flow);
    return [
      ...this.members(released, current, flow),
      ...this.overloads(released.getCallSignatures(), current.getCallSignatures(), flow),
      ...this.overloads(released.getConstructSignatures(), current.getConstructSignatures(), flow),
    ];
  }

  /** What the library makes today must fit wherever the released one did. */
  private refusalOfOwn(name: string, accepted: ts.Type): string[] {
    const made = [...this.compiled.entryPoints.values()].map(({ types }) => types.get(name)).find(Boolean);
    return !made || this.checker.isTypeAssignableTo(made, accepted) ? [] : [` no longer takes a ${name}`];
  }

  private assignable(released: ts.Type, current: ts.Type, flow: Flow): string[] {
    const [from, to] = flow === 'result' ? [current, released] : [released, current];
    return this.checker.isTypeAssignableTo(from, to) ? [] : this.changed(released, current);
  }

  private changed(released: ts.Type, current: ts.Type): string[] {
    return [` was ${this.checker.typeToString(released)}, and is ${this.checker.typeToString(current)}`];
  }

  private unions(released: ts.Type, current: ts.Type, flow: Flow): string[] {
    const [before, now] = [membersOfUnion(released), membersOfUnion(current)];
    const match = (one: ts.Type, other: ts.Type): string[] | undefined => {
      if (isObject(one) && isObject(other)) return this.faults(one, other, flow);
      return this.faults(one, other, flow).length === 0 ? [] : undefined;
    };
    const best = (matches: (string[] | undefined)[]): string[] | undefined =>
      fewest(matches.filter((faults) => faults !== undefined));

    const lost = before.flatMap((one) => {
      // What the library makes may cease to be null, but a program may test for any other member.
      if (flow !== 'input' && one.flags & ABSENT) return [];
      return best(now.map((other) => match(one, other))) ?? [` has lost ${this.checker.typeToString(one)}`];
    });
    if (flow !== 'result' || lost.length > 0) return lost;
    return now
      .filter((other) => best(before.map((one) => match(one, other)))?.length !== 0)
      .filter((other) => !this.isNewChoice(before, other))
      .map((other) => ` may now be ${this.checker.typeToString(other)}`);
  }

  /** Results repeat the choices of the inputs, so a new taper or material shows in both. */
  private isNewChoice(released: readonly ts.Type[], added: ts.Type): boolean {
    if (added.isLiteral()) return released.some(({ flags }) => flags === added.flags);
    const objects = released.filter(isObject);
    if (!isObject(added) || objects.length < 2) return false;
    const isTag = (name: string): boolean =>
      [added, ...objects].every((object) => {
        const member = object.getProperty(name);
        return member && this.checker.getTypeOfSymbol(member).isStringLiteral();
      });
    return this.scenarioDepth > 0 || added.getProperties().some(({ name }) => isTag(name));
  }

  private builtIns(released: ts.Type, current: ts.Type, flow: Flow): string[] {
    const { checker } = this;
    const [before, now] = [released, current].map((type) => typeArguments(checker, type));
    const [from, to] = flow === 'result' ? [current, released] : [released, current];
    const isSameContainer =
      (released as Partial<ts.TypeReference>).target === (current as Partial<ts.TypeReference>).target ||
      (checker.isArrayType(from) && /^(ReadonlyArray|ArrayLike|Iterable)$/.test(to.getSymbol()?.name ?? ''));
    if (!isSameContainer || before.length === 0) return this.assignable(released, current, flow);
    const step = checker.isArrayLikeType(released) ? '[]' : '';
    return before.flatMap((argument, index) => under(step, this.faults(argument, now[index], flow)));
  }

  private members(released: ts.Type, current: ts.Type, flow: Flow): string[] {
    const { checker } = this;
    const faults = released.getProperties().flatMap((member) => {
      const kept = current.getProperty(member.name);
      if (!kept) return [`.${member.name} is gone`];
      if (flow === 'result' && isOptional(kept) && !isOptional(member))
        return [`.${member.name} is now optional`];
      if (flow === 'input' && isOptional(member) && !isOptional(kept))
        return [`.${member.name} is now required`];
      return under(
        `.${member.name}`,
        this.faults(checker.getTypeOfSymbol(member), checker.getTypeOfSymbol(kept), flow),
      );
    });
    for (const added of flow === 'input' ? current.getProperties() : [])
      if (!isOptional(added) && !released.getProperty(added.name))
        faults.push(`.${added.name} is new, and required`);
    const [before, now] = [released, current].map((type) => type.getStringIndexType());
    if (before) faults.push(...under('[key]', now ? this.faults(before, now, flow) : [' is gone']));
    return faults;
  }

  private overloads(
    released: readonly ts.Signature[],
    current: readonly ts.Signature[],
    flow: Flow,
  ): string[] {
    // The functions in a value that is handed back are the library's own, and were compared as results.
    if (flow === 'handedBack') return [];
    return released.flatMap(
      (one) =>
        fewest(current.map((other) => this.signatures(one, other, flow))) ?? [' can no longer be called'],
    );
  }

  /** Arguments travel against the function: into one of the library's, and out to a program's callback. */
  private signatures(released: ts.Signature, current: ts.Signature, flow: Flow): string[] {
    const [before, now] = [released, current].map((signature) => parametersOf(this.checker, signature));
    const faults = before.flatMap(({ name, type, optional }, index) => {
      const kept = now.at(index);
      if (!kept) return [`(${name}) is gone`];
      if (flow === 'result' && optional && !kept.optional) return [`(${name}) is now required`];
      return under(`(${name})`, this.faults(type, kept.type, flow === 'result' ? 'input' : 'result'));
    });
    for (const { name, optional, rest } of flow === 'result' ? now.slice(before.length) : [])
      if (!optional && !rest) faults.push(`(${name}) is new, and required`);
    return [...faults, ...under('()', this.faults(released.getReturnType(), current.getReturnType(), flow))];
  }
}

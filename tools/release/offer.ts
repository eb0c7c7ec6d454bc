/** Things that a package offers, each with what is true of it: a module and its exports, a flag and its choices. */
export type Offer = Record<string, string[]>;

/** What `released` has and `current` lacks, in words. */
export function missingFrom(current: Partial<Offer>, released: Offer): string[] {
  return Object.entries(released).flatMap(([name, facts]) => {
    const kept = current[name];
    if (!kept) return [`${name} is gone`];
    return facts.filter((fact) => !kept.includes(fact)).map((fact) => `${name} has lost: ${fact}`);
  });
}

export function addFacts(offer: Offer, name: string, facts: readonly string[]): void {
  offer[name] = [...new Set([...(Object.hasOwn(offer, name) ? offer[name] : []), ...facts])];
}

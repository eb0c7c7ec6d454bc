import { groupBy, stackComplexRows } from '@hornscan/core';
import {
  gather,
  isNumeric,
  product,
  stridesOf,
  type Span,
  type Values,
  type Variable,
} from '../arrays/variable.js';

/**
 * Labs keep a sweep in each cell of a cell array, or in each element of a struct array. Where the elements are alike,
 * they become one array, whose first dimensions are those of the container.
 * @param elements The variables of each element, in column-major order, all under the container's name.
 */
export function stackElements(
  name: string,
  shape: readonly number[],
  elements: readonly (readonly Variable[])[],
): Variable[] {
  if (elements.length === 0) return [{ kind: 'text', name, shape, read: () => [] }];
  const outer = shape.filter((size) => size !== 1);
  return [...groupBy(elements.flat(), (variable) => variable.name)].flatMap(
    ([fullName, members]): Variable[] => {
      const isEverywhere = members.length === elements.length;
      const texts = members.filter((member) => member.kind === 'text');
      if (isEverywhere && texts.length === members.length) {
        return [
          { kind: 'text', name: fullName, shape, read: () => texts.map((text) => text.read().join('\n')) },
        ];
      }
      const numbers = members.filter(isNumeric);
      const inner = members[0].shape;
      if (
        !isEverywhere ||
        numbers.length < members.length ||
        members.some((member) => member.shape.join() !== inner.join())
      ) {
        return [
          { kind: 'other', name: fullName, shape, description: 'elements that differ in size or kind' },
        ];
      }
      const kind = numbers.some((member) => member.kind === 'complex') ? 'complex' : 'real';
      const read = (spans: readonly Span[]): Values => {
        const rest = spans.slice(outer.length);
        let next = 0;
        const innerSpans = inner.map((size) => (size === 1 ? { start: 0, step: 1, count: 1 } : rest[next++]));
        const rows = Array.from(
          gather((index) => index, stridesOf(outer, 'column-major'), spans.slice(0, outer.length)),
          (index) => {
            const { re, im = new Float64Array(product(innerSpans.map(({ count }) => count))) } =
              numbers[index].read(innerSpans);
            return { re, im };
          },
        );
        const { re, im } = stackComplexRows(rows);
        return { re, im: kind === 'complex' ? im : undefined };
      };
      return [{ kind, name: fullName, shape: [...outer, ...inner.filter((size) => size !== 1)], read }];
    },
  );
}

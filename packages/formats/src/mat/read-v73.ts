import type { Dataset, Reference } from 'h5wasm';
import {
  gather,
  isNumeric,
  product,
  stridesOf,
  wholeSpans,
  type NumericVariable,
  type Variable,
} from '../arrays/variable.js';
import type { Hdf5File } from '../hdf5/library.js';
import { datasetVariables, textAttribute, walk } from '../hdf5/read.js';
import { checkCount, FILE_LIMITS } from '../input/limits.js';
import { stackElements } from './stack.js';

const REFERENCE_CLASS = 7;
const MOST_CHARACTERS = 100_000_000;

/** A version 7.3 file is HDF5 with every array's dimensions reversed. They are given here as MATLAB shows them. */
export function mat73Variables(file: Hdf5File): Variable[] {
  const variables: Variable[] = [];
  walk(file.root, (path, dataset) => {
    const name = path.replaceAll('/', '.');
    const isContainer = dataset.metadata.type === REFERENCE_CLASS;
    variables.push(
      ...(isContainer ? containerVariables(file, name, dataset) : arrayVariables(file, name, dataset)),
    );
  });
  return variables;
}

/** A cell array, or one field of a struct array, is an array of references. */
function containerVariables(file: Hdf5File, name: string, dataset: Dataset): Variable[] {
  const shape = (dataset.shape ?? []).toReversed();
  checkCount(product(shape), FILE_LIMITS.variables, 'cell');
  const elements = (dataset.value as Reference[]).map((reference): Variable[] => {
    const target = file.root.get(file.module.get_referenced_name(dataset.file_id, reference.ref_data, true));
    if (target && 'slice' in target) return arrayVariables(file, name, target);
    return [{ kind: 'other', name, shape, description: 'structs in a cell array' }];
  });
  return stackElements(name, shape, elements);
}

function arrayVariables(file: Hdf5File, name: string, dataset: Dataset): Variable[] {
  const matlabClass = textAttribute(dataset, 'MATLAB_class') ?? 'double';
  if ('MATLAB_empty' in dataset.attrs) return [{ kind: 'other', name, shape: [0, 0], description: 'empty' }];
  if (!/^(?:double|single|u?int\d+|logical|char)$/.test(matlabClass)) {
    return [
      {
        kind: 'other',
        name,
        shape: [1, 1],
        description: 'a MATLAB object: save its numbers as plain arrays',
      },
    ];
  }
  return datasetVariables(file, name, dataset).map((stored) => {
    if (!isNumeric(stored)) return stored;
    return matlabClass === 'char' ? asText(stored) : transposed(stored);
  });
}

function transposed(stored: NumericVariable): NumericVariable {
  return {
    ...stored,
    shape: stored.shape.toReversed(),
    read(spans) {
      const { re, im } = stored.read(spans.toReversed());
      const counts = spans.map(({ count }) => count);
      const rowMajor = (values: Float64Array): Float64Array =>
        gather((index) => values[index], stridesOf(counts, 'column-major'), wholeSpans(counts));
      return { re: rowMajor(re), im: im && rowMajor(im) };
    },
  };
}

function asText(stored: NumericVariable): Variable {
  function read(): string[] {
    checkCount(product(stored.shape), MOST_CHARACTERS, 'character');
    return [
      new TextDecoder('utf-16le').decode(
        Uint16Array.from(transposed(stored).read(wholeSpans(stored.shape.toReversed())).re),
      ),
    ];
  }
  return { kind: 'text', name: stored.name, shape: [1], read };
}

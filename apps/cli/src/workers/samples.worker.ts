import { workerData } from 'node:worker_threads';
import { recipeOf } from '../dataset/load-recipe.js';
import { makeSample } from '../dataset/make-sample.js';
import type { SampleJob } from '../dataset/make-shards.js';
import { replyWith } from '../worker-pool/reply.js';

const { source, omit } = workerData as SampleJob;
const recipe = recipeOf(source);

export default replyWith((index: number) => makeSample(recipe, index, omit));

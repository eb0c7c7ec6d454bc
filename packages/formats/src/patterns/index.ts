export { readPattern } from './read.js';

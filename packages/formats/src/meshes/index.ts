export { MESH_LIMITS } from './mesh.js';
export { readMesh } from './read.js';

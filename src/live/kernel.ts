// The part of the core that the geometry kernel's worker imports.
export { serveTask } from '../geometry/kernel';

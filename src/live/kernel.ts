// What the kernel's worker knows of the core.
export { serveTask } from '../geometry/kernel';

export { decompose, type Decomposition } from './decompose';

// The class's async methods.
export { runOnPool } from '../pool/mod-exp';
export { readJobs } from './batch';

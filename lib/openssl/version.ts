// Reports the version of OpenSSL.
import { bind } from './bind';

/**
 * The version of the OpenSSL library that runs these functions, such as
 * `OpenSSL 3.0.19 27 Jan 2026`. That is Node's own OpenSSL or, in Bun and Deno, the system's.
 */
export const OpenSSL_version: () => string = bind('OpenSSL_version', {});

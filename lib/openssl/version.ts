// Which OpenSSL answers.
import { bind } from './bind';

/** The version text of the library that really answers, such as `OpenSSL 3.0.19 27 Jan 2026`. */
export const OpenSSL_version: () => string = bind('OpenSSL_version', {});

/// <reference types="node" preserve="true" />
/**
 * What a classic login's session key is for: the world server's proof, and its header ciphers.
 * @module
 */
export { type HeaderCipher, headerCipher, type HeaderCipherOptions } from './header-cipher';
export { verifyWorldProof, worldProof, type WorldSeeds } from './proof';

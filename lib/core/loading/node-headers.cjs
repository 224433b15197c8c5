// Finds Node's C++ headers. This file is JavaScript, because the build needs it before tsc has run.
const { existsSync } = require('node:fs');
const { dirname, join } = require('node:path');

/**
 * The folder for node-gyp's `--nodedir`: the one that the user has set, or else Node's own folder
 * if it has the headers. If there is neither, this is undefined and node-gyp downloads the headers.
 * @returns {string | undefined}
 */
exports.nodeDirectory = () => {
  const prefix = dirname(dirname(process.execPath));
  const hasHeaders = existsSync(join(prefix, 'include', 'node', 'openssl', 'bn.h'));
  return process.env.npm_config_nodedir || (hasHeaders ? prefix : undefined);
};

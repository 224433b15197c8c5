// Where this Node's headers are. JavaScript, since the build reads it before anything is compiled.
const { existsSync } = require('node:fs');
const { dirname, join } = require('node:path');

/**
 * What node-gyp calls its nodedir: the user's choice, or else Node's own folder if it came with its
 * headers. With neither, node-gyp downloads them.
 * @returns {string | undefined}
 */
exports.nodeDirectory = () => {
  const prefix = dirname(dirname(process.execPath));
  const hasHeaders = existsSync(join(prefix, 'include', 'node', 'openssl', 'bn.h'));
  return process.env.npm_config_nodedir || (hasHeaders ? prefix : undefined);
};

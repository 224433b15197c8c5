// jest makes an AsyncLocalStorage for each test file, and never disables it. Before Node 24, every
// promise takes time for each storage that is enabled, so later files would get slower and slower.
// This environment disables a file's storages when the file has ended.
import { AsyncLocalStorage } from 'node:async_hooks';
import { TestEnvironment } from 'jest-environment-node';

const storages = new Set();
const { run } = AsyncLocalStorage.prototype;
AsyncLocalStorage.prototype.run = function (...args) {
  storages.add(this);
  return run.apply(this, args);
};

export default class extends TestEnvironment {
  async teardown() {
    for (const storage of storages) storage.disable();
    storages.clear();
    await super.teardown();
  }
}

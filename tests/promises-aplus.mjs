import runSuite from 'promises-aplus-tests';
import { AbortablePromise } from '../dist/ngx-request-aborter/fesm2022/ngx-request-aborter-core.mjs';

// The suite leaves rejections unhandled on purpose.
process.on('unhandledRejection', () => undefined);

const adapter = {
  resolved: (value) => new AbortablePromise((resolve) => resolve(value)),
  rejected: (reason) => AbortablePromise.reject(reason),
  deferred() {
    const deferred = {};
    deferred.promise = new AbortablePromise((resolve, reject) => {
      Object.assign(deferred, { resolve, reject });
    });
    return deferred;
  },
};

runSuite(adapter, { reporter: 'dot', timeout: 5000 }, (error) => process.exit(error ? 1 : 0));

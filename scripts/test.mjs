import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { findChrome } from './find-chrome.cjs';
import { installMissing } from './install-missing.mjs';
import { NG, ROOT, run } from './run.mjs';

installMissing();
process.env.CHROME_BIN = findChrome();

const node = (title, args, seconds) => run(title, process.execPath, args, { seconds });
const filesIn = (folder) => readdirSync(join(ROOT, folder)).map((name) => join(folder, name));

node('Library build', ['scripts/build.mjs'], 180);
node('Package', ['--test', ...filesIn('tests/package')], 180);
node('Reload', ['--test', 'tests/reload/reload.test.mjs'], 180);
node('Two tabs', ['--test', 'tests/tabs/tabs.test.mjs'], 180);
node('Service worker', ['--test', 'tests/worker/worker.test.mjs'], 180);
node('Promises/A+', ['tests/promises-aplus.mjs'], 90);
node('Short soak', ['tests/soak/soak.mjs', '--short'], 180);
node('Short soak with resend', ['tests/soak/soak.mjs', '--short', '--resend'], 180);
node('Karma without zone.js', [NG, 'test', 'ngx-request-aborter'], 300);
node('Karma with zone.js', [NG, 'test', 'ngx-request-aborter', '--configuration=zone'], 300);
node('Dashboard build', [NG, 'build', 'dashboard'], 180);
// One file at a time, as the test of `npm start` rebuilds the app that the others load.
const endToEnd = filesIn('tests/e2e').filter((file) => file.endsWith('.test.mjs'));
node('End to end', ['--test', '--test-concurrency=1', ...endToEnd], 420);

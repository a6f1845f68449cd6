import { findChrome } from './find-chrome.cjs';
import { installMissing } from './install-missing.mjs';
import { NG, run } from './run.mjs';

installMissing();
process.env.CHROME_BIN = findChrome();

const node = (title, args, seconds) => run(title, process.execPath, args, { seconds });

node('Library build', [NG, 'build', 'ngx-request-aborter'], 120);
node('Promises/A+', ['tests/promises-aplus.mjs'], 90);
node('Karma without zone.js', [NG, 'test', 'ngx-request-aborter'], 180);
node('Karma with zone.js', [NG, 'test', 'ngx-request-aborter', '--configuration=zone'], 180);

// Runs the library's specs in another engine than Chromium.
import firefox from './browsers/firefox.cjs';
import webkit from './browsers/webkit.cjs';
import { installMissing } from './install-missing.mjs';
import { NG, run } from './run.mjs';
import { readArguments } from './specs/read-arguments.mjs';

const BROWSERS = { firefox, webkit };

const { choice, ngArguments } = readArguments('test:browser', Object.keys(BROWSERS));
installMissing();
BROWSERS[choice].find();
const args = [NG, ...ngArguments, `--browsers=${choice}`];
run(`Karma in ${choice}`, process.execPath, args, { seconds: 300 });

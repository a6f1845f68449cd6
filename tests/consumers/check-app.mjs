// Usage: node check-app.mjs <consumer> <folder of its built app>
// It runs on the consumer's own Node, since the app's server is loaded into this process.
import { after } from 'node:test';
import { launchBrowser } from '../support/browser.mjs';
import { checkCancel } from './checks/cancel.mjs';
import { checkEveryday } from './checks/everyday.mjs';
import { checkInBrowser } from './checks/in-browser.mjs';
import { checkInCdkDialog } from './checks/in-cdk-dialog.mjs';
import { checkInIonic } from './checks/in-ionic.mjs';
import { checkInView } from './checks/in-view.mjs';
import { checkOnServer } from './checks/on-server.mjs';
import { checkPlainReads } from './checks/plain-reads.mjs';
import { checkRecipes } from './checks/recipes.mjs';
import { CONSUMERS } from './consumers.mjs';
import { lawsOf } from './laws-of.mjs';
import { checkPostgres } from './postgres/check-postgres.mjs';
import { startBackend } from './postgres/start-backend.mjs';
import { serveApp } from './serve-app.mjs';

const [name, folder] = process.argv.slice(2);
const consumer = CONSUMERS[name];
const browser = await launchBrowser();
after(() => browser.close());
const backend = consumer.library === 'postgres' && (await startBackend(folder));
if (backend) after(backend.stop);
const law = lawsOf(browser, () => serveApp(folder, consumer), consumer);

checkInBrowser(law, consumer);
if (consumer.router) checkPlainReads(law, consumer);
if (consumer.ssr) checkOnServer(law);
if (consumer.ssr) checkInView(law);
if (consumer.library === 'ionic') checkInIonic(law);
if (consumer.library === 'recipes') checkRecipes(law);
if (consumer.library === 'recipes') checkEveryday(law);
if (consumer.library === 'cdk') checkInCdkDialog(law);
if (consumer.library === 'cancel') checkCancel(law);
if (backend) checkPostgres(browser, backend);

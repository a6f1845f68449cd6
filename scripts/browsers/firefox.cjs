const { writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { findProgram } = require('./find-program.cjs');

const PREFERENCES = {
  // For the specs that look for leaks.
  'dom.testing.testutils.enabled': true,
  // No name is looked up, so a service that this list misses still reaches no one.
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.normandy.enabled': false,
  'browser.newtabpage.enabled': false,
  'browser.region.network.url': '',
  'browser.safebrowsing.downloads.enabled': false,
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'datareporting.usage.uploadEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.getAddons.cache.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'termsofuse.bypassNotification': true,
};

function findFirefox() {
  return findProgram({
    variable: 'FIREFOX_BIN',
    names: ['firefox-esr', 'firefox'],
    places: ['/Applications/Firefox.app/Contents/MacOS/firefox'],
    debianPackage: 'firefox-esr',
    advice: 'Firefox was not found: install it',
  });
}

/** Karma's launcher of a headless Firefox with a new profile. */
function Firefox(baseBrowserDecorator) {
  baseBrowserDecorator(this);
  this.name = 'Firefox';
  this._start = (url) => {
    const lines = Object.entries(PREFERENCES).map(
      ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
    );
    writeFileSync(join(this._tempDir, 'user.js'), lines.join(''));
    const flags = ['--headless', '--no-remote', '--profile', this._tempDir];
    this._execCommand(findFirefox(), [...flags, url]);
  };
}

module.exports = { find: findFirefox, launcher: { 'launcher:firefox': ['type', Firefox] } };

import { spawnSync } from 'node:child_process';

const REQUEST = 'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=127.0.0.1 -keyout -';

/** A key and a self-signed certificate that last for one run: browsers speak HTTP/2 over TLS only. */
export function makeCertificate() {
  const { status, error, stdout, stderr } = spawnSync('openssl', REQUEST.split(' '));
  if (status !== 0) {
    throw new Error(`The HTTP/2 workloads need openssl, which failed: ${error?.message ?? stderr}`);
  }
  return { key: stdout, cert: stdout };
}

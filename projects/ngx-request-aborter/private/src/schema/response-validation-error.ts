import type { SchemaIssue } from './standard-schema';

/**
 * A reply did not have the shape that `schema` or `isArray` asks for.
 *
 * @example
 * ```ts
 * try {
 *   await api.query();
 * } catch (error) {
 *   if (!(error instanceof ResponseValidationError)) throw error;
 *   console.error(error.issues, error.body);
 * }
 * ```
 */
export class ResponseValidationError extends Error {
  /** Always `'ResponseValidationError'`. */
  override readonly name = 'ResponseValidationError';
  /** All that was wrong; the message tells the first. */
  readonly issues: readonly SchemaIssue[];
  /** The body that was checked. */
  readonly body: unknown;

  constructor(request: string, issues: readonly SchemaIssue[], body: unknown) {
    const [first] = issues;
    const path = Array.from(first?.path ?? [], (step) =>
      String(typeof step === 'object' ? step.key : step),
    );
    const place = path.length ? ` at ${path.join('.')}` : '';
    super(`The reply to ${request} is invalid${place}${first ? `: ${first.message}` : '.'}`);
    this.issues = issues;
    this.body = body;
  }
}

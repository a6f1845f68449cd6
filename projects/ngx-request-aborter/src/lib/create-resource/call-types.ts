import type { HttpParams, HttpResponse } from '@angular/common/http';
import type { Signal } from '@angular/core';
import type { RequestHandle, StandardSchema } from 'ngx-request-aborter/private';

/** What resources, requesters and their views have in common. */
export interface OutstandingCalls {
  /** The handles that are pending, those of its views too. */
  readonly outstanding: Signal<readonly RequestHandle<unknown>[]>;
  /** How many handles are pending. */
  readonly pending: Signal<number>;
  /** Aborts every pending call, writes too. */
  readonly abortAll: (reason?: unknown) => void;
}

/** A function that makes calls. */
export interface RequestAction<Args extends unknown[], Result> {
  /**
   * Makes a call. It never throws. These reject the handle with a `TypeError`, and send nothing:
   *
   * - a missing value before a later path segment, or anywhere in the path of a PUT, PATCH or
   *   DELETE;
   * - `''`, `.`, `..`, `NaN` or an object with no `toJSON()` text as a path value;
   * - a host value with anything but letters, digits, `-` and `.`;
   * - an invalid date, a circular object, a function, a promise, a `Blob`, a `Set`, a `Map`, or
   *   half a surrogate pair as a value;
   * - lists in one pair of the template's query that give over 10,000 combinations;
   * - a function or a promise as the body, as in `save(user, callback)`, or an index, as in
   *   `items.map(api.save)`;
   * - `remove({}, item)` and its like, if a default would have read the item or a DELETE has no
   *   values.
   *
   * A production build names the value too, but leaves out the advice. An argument that is merely
   * ignored, and `concatMap(api.save)`, get a warning. `switchMap(api.get)` is fine.
   */
  (...args: Args): RequestHandle<Result>;
  /** Aborts the pending calls of this action. */
  readonly abort: (reason?: unknown) => void;
}

export type NoOptions = Record<never, never>;
/** Flattened, since a declaration file cannot name the parts. */
export type Merge<Base, Over> = Omit<Base, keyof Over> & Over extends infer Merged
  ? { [Name in keyof Merged]: Merged[Name] }
  : never;
export type Option<Options, Name extends string> = Name extends keyof Options
  ? Options[Name]
  : undefined;

/** Merges as a view does, where `params` merge by key. */
export type MergeOptions<Base, Over> = Merge<
  Merge<Base, Over>,
  { params: Merge<ParamsOf<Base>, ParamsOf<Over>> }
>;
export type ParamsOf<Options, Name extends string = 'params'> =
  Option<Options, Name> extends object ? Option<Options, Name> : NoOptions;

/** A generic parameter takes any key, so the unknown ones are turned into a readable error. */
export type OnlyKnown<Given, Known> = {
  [Name in Exclude<keyof Given, keyof Known>]: Record<`Unknown option: ${Name & string}`, never>;
};

/** The URL in which to look for placeholders. */
export type TemplateOf<Options, Url = Option<Options, 'url'>> = Options extends {
  placeholders: false;
}
  ? ''
  : Url;

type PathItem = string | number | boolean | bigint | { toJSON(): string | null };
export type PathValue = PathItem | readonly PathItem[];
export type PathValues<Needed extends string, Optional extends string = never> = {
  [Name in Needed]: PathValue;
} & { [Name in Exclude<Optional, Needed>]?: PathValue | null };

/** The second member lets in values of interface types, which have no index signature. */
export type WithQuery<Path> =
  (Path & Record<string, unknown>) | (Path & object) | HttpParams | URLSearchParams;

interface RawBodies {
  text: string;
  blob: Blob;
  arraybuffer: ArrayBuffer;
}
export type RawType = keyof RawBodies;

export type SchemaOutput<Schema> = Schema extends {
  '~standard': { types?: { output: infer Output } | undefined };
}
  ? unknown extends Output
    ? Schema extends StandardSchema<infer Value>
      ? Value
      : unknown
    : Output
  : unknown;

/** The body as the options alone tell it, else `Fallback`. */
export type PlainBody<Options, Fallback> = Options extends {
  transformResponse(...args: never): infer Output;
}
  ? Awaited<Output>
  : Options extends { responseType: infer Type extends RawType }
    ? RawBodies[Type]
    : Fallback;

export type Observed<Options, Body> = Options extends { observe: 'response' }
  ? HttpResponse<Body>
  : Body;

/**
 * With an explicit type argument nothing else is inferred, so other values would give the result a
 * wrong type.
 */
export type PlainResult = {
  observe?: 'body';
  responseType?: 'json';
};

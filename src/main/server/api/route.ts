import type { z } from 'zod';
import type { Translator } from '../../../shared/locales/translator';
import type { Call } from '../../studio/dispatch';

export const JSON_TYPE = 'application/json';
export const LINES_TYPE = 'application/x-ndjson';
export const CSV_TYPE = 'text/csv';
export const METRICS_TYPE = 'text/plain; version=0.0.4';

/** JSON, a text of another type, or the samples of a board under the name that `find` gave. */
export type Answer =
  { json: unknown } | { type: string; text: string; fileName?: string } | { samplesOf: string };

/** A request that has passed its route's schemas. */
export interface Asked<Query, Body> {
  call: Call;
  say: Translator['say'];
  /** The parts of the path that stand in braces in the route. */
  params: Record<string, string>;
  query: Query;
  body: Body;
}

/** The router and the OpenAPI description both go by this, so they cannot drift apart. */
export interface Route<Query = unknown, Body = unknown> {
  name: string;
  method: 'GET' | 'PUT' | 'POST';
  path: string;
  summary: string;
  query?: z.ZodType<Query>;
  body?: z.ZodType<Body>;
  /** By media type. */
  replies: Record<string, z.ZodType>;
  answer(asked: Asked<Query, Body>): Promise<Answer> | Answer;
}

/** Lets the schemas give `answer` its types. */
export const route = <Query, Body>(definition: Route<Query, Body>): Route => definition;

import * as z from 'zod';
import { VERSION } from '../../installation';
import { JSON_TYPE, type Route } from './route';
import { errorReply } from './schemas';

/** As an input, an object is not closed to further fields, which a later release may add. */
function jsonSchemaOf(schema: z.ZodType): z.core.JSONSchema.BaseSchema {
  const converted = z.toJSONSchema(schema, { io: 'input' });
  delete converted.$schema;
  return converted;
}

const contentOf = (schemas: Record<string, z.ZodType>): object =>
  Object.fromEntries(
    Object.entries(schemas).map(([type, schema]) => [type, { schema: jsonSchemaOf(schema) }]),
  );

function operationOf({ name, path, summary, query, body, replies }: Route): object {
  const inPath = [...path.matchAll(/{(\w+)}/g)].map(([, part]) => ({
    name: part,
    in: 'path',
    required: true,
    schema: { type: 'string' },
  }));
  const inQuery = Object.entries((query && jsonSchemaOf(query).properties) ?? {}).map(([key, schema]) => ({
    name: key,
    in: 'query',
    schema,
  }));
  return {
    operationId: name,
    summary,
    parameters: [...inPath, ...inQuery],
    requestBody: body && { required: !body.safeParse({}).success, content: contentOf({ [JSON_TYPE]: body }) },
    responses: {
      200: { description: summary, content: contentOf(replies) },
      default: { $ref: '#/components/responses/Error' },
    },
  };
}

export function openApiOf(routes: Route[]): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes) (paths[route.path] ??= {})[route.method.toLowerCase()] = operationOf(route);
  return {
    openapi: '3.1.0',
    info: { title: 'µPIO Studio', version: VERSION },
    // Relative to this document, so that it holds no token and also works behind a proxy.
    servers: [{ url: '..' }],
    paths,
    components: {
      responses: {
        Error: { description: 'A refusal or a fault', content: contentOf({ [JSON_TYPE]: errorReply }) },
      },
    },
  };
}

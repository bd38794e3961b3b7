import * as z from 'zod';

// Before any schema is built, or zod tries eval and the content security policy reports it.
z.config({ jitless: true });

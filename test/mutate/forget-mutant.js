import { inject } from 'vitest';

// In a thread that lives on, the previous mutant would still be active while the modules load.
const stryker = globalThis[inject('globalNamespace')];
stryker.hitCount = 0;
if (inject('mutantActivation') !== 'static') stryker.activeMutant = undefined;

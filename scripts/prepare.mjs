import { build, ensureDependencies } from './support.mjs';

ensureDependencies();
build();

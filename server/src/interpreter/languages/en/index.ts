import { changes } from './changes.ts';
import { drafts } from './drafts.ts';
import { examples } from './examples.ts';
import { filters } from './filters.ts';
import { cues, followUps, requests } from './requests.ts';
import { words } from './words.ts';

export const english = { words, requests, cues, followUps, changes, filters, drafts, examples };

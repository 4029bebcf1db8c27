import { changes } from './changes.ts';
import { cues } from './cues.ts';
import { drafts } from './drafts.ts';
import { examples } from './examples.ts';
import { filters } from './filters.ts';
import { followUps } from './follow-ups.ts';
import { requests } from './requests.ts';
import { signals } from './signals.ts';
import { words } from './words.ts';

export const english = { words, requests, signals, cues, followUps, changes, filters, drafts, examples };

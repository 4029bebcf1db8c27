import { defineLanguage } from '../language.ts';
import { changes } from './changes.ts';
import { drafts } from './drafts.ts';
import { examples } from './examples.ts';
import { filters } from './filters.ts';
import { followUps } from './follow-ups.ts';
import { requests } from './requests.ts';
import { words } from './words.ts';

export const french = defineLanguage({ words, requests, followUps, changes, filters, drafts, examples });

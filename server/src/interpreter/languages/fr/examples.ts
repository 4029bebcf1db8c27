import type { Part } from '../language.ts';

export const examples: Part<'examples'> = [
  { request: 'Rappelle-moi d’appeler le dentiste demain à 9 h', writes: true },
  { request: 'Planifie ma journée' },
  { request: 'Qu’est-ce qui est en retard ?' },
  { request: 'Qu’est-ce qui est prévu cette semaine ?' },
  { request: 'Par quoi commencer ?' },
  { request: 'Reporte toutes les tâches en retard à demain', writes: true },
  { request: 'Planifie ma semaine' },
  { request: 'Qu’ai-je terminé cette semaine ?' },
  { request: 'Montre mes tâches urgentes' },
  { request: 'Supprime toutes les tâches terminées', writes: true },
  { request: 'Annule ça', writes: true },
];

import type { Part } from '../language.ts';

export const examples: Part<'examples'> = [
  { request: 'Recuérdame llamar al dentista mañana a las 9', writes: true },
  { request: 'Planifica mi día' },
  { request: '¿Qué tareas están vencidas?' },
  { request: '¿Qué vence esta semana?' },
  { request: '¿Por dónde empiezo?' },
  { request: 'Mueve todas las tareas vencidas a mañana', writes: true },
  { request: 'Planifica mi semana' },
  { request: '¿Qué he terminado esta semana?' },
  { request: 'Muestra mis tareas urgentes' },
  { request: 'Elimina todas las tareas completadas', writes: true },
  { request: 'Deshaz eso', writes: true },
];

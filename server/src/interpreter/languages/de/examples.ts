import type { Part } from '../language.ts';

export const examples: Part<'examples'> = [
  { request: 'Erinnere mich morgen um 9 Uhr, den Zahnarzt anzurufen', writes: true },
  { request: 'Plane meinen Tag' },
  { request: 'Was ist überfällig?' },
  { request: 'Was ist diese Woche fällig?' },
  { request: 'Was soll ich als Nächstes tun?' },
  { request: 'Verschiebe alle überfälligen Aufgaben auf morgen', writes: true },
  { request: 'Plane meine Woche' },
  { request: 'Was habe ich diese Woche erledigt?' },
  { request: 'Zeig meine dringenden Aufgaben' },
  { request: 'Lösche alle erledigten Aufgaben', writes: true },
  { request: 'Mach das rückgängig', writes: true },
];

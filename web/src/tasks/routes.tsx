import type { ReactNode } from 'react';
import { Navigate, type RouteObject, useParams } from 'react-router';
import { NotFoundPage } from '../layout/not-found-page.tsx';
import { lazyComponent } from '../ui/lazy-component.ts';
import { listPaths, places, taskPath } from './places.ts';

const TaskPage = lazyComponent(() => import('./views/task-page.tsx'), 'TaskPage');
const ChangesPage = lazyComponent(() => import('./spaces/changes-page.tsx'), 'ChangesPage');
const VisitPage = lazyComponent(() => import('./spaces/visit-page.tsx'), 'VisitPage');
const OverviewPage = lazyComponent(() => import('../overview/overview-page.tsx'), 'OverviewPage');

function TaskLink(): ReactNode {
  const id = Number(useParams().id);
  return id ? <Navigate replace to={taskPath(id)} /> : <NotFoundPage />;
}

export const taskRoutes: RouteObject[] = [
  ...listPaths.map((path) => ({ path, element: <TaskPage /> })),
  { path: '/tasks/:id', element: <TaskLink /> },
  { path: '/spaces', element: <VisitPage /> },
  { path: '/spaces/:id/changes', element: <ChangesPage /> },
  { path: places.overview.path, element: <OverviewPage /> },
];
